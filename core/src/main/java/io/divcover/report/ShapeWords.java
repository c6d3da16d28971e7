package io.divcover.report;

import io.divcover.analysis.Group;
import io.divcover.limits.Limits;
import io.divcover.run.Run;
import io.divcover.run.Totals;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The shape of one cloud or of many, where it comes from and how sure it is. There are three
 * witnesses. What the barcode shows may be <em>certain</em>: proven of these points. What the
 * density shows is <em>significant</em>: true of their source, if the rows are independent. What
 * the neighbour graph shows is neither.
 */
final class ShapeWords {
  private final Totals totals;
  private final boolean grouped;
  private final DensityWords density;
  private final ViewWords views;

  /** Of the one cloud, or of the groups whose shape is that of their barcode. */
  private final BarcodeWords barcode;

  /** The words for a run, whose filtration may have been cut at a threshold. */
  ShapeWords(Run run, Totals totals, boolean cut) {
    this.totals = totals;
    grouped = !run.keyColumns().isEmpty();
    views = ViewWords.of(run);
    density = DensityWords.of(run, views.ofDensity());
    if (grouped && others() > 0) {
      List<Group> led =
          run.groups().stream()
              .filter(g -> g.finished() && g.topology().shapeFrom().equals("barcode"))
              .toList();
      barcode = BarcodeWords.of(run, led, Totals.of(run.settings(), led), cut);
    } else {
      barcode = BarcodeWords.of(run, run.groups(), totals, cut);
    }
  }

  DensityWords density() {
    return density;
  }

  /** The headline and its basis. */
  String firstLine() {
    return (headline() + " " + basis()).strip();
  }

  /**
   * The shape in a sentence. A stored run without an outline has no prominent bars, so its headline
   * counts the certain ones.
   */
  String headline() {
    String over = grouped ? ", over " + Words.count(density.clouds().size(), "group") : "";
    if (totals.prominentBars() == null) {
      return "Certain" + over + ": " + Words.features(counts()) + ".";
    }
    if (isCutTooLow()) {
      return "The threshold is too low to see a shape.";
    }
    if (isTooCoarse()) {
      return grouped ? "Too coarse to see a shape in any group." : "Too coarse to see a shape.";
    }
    return "Shape" + over + ": " + Words.features(counts()) + ".";
  }

  /**
   * Which witness gave the shape, and how sure it is. Empty if there is no shape, or if the barcode
   * of the points was the only witness.
   */
  String basis() {
    if (!hasSource() || isCutTooLow() || isTooCoarse()) {
      return "";
    }
    if (density.leads() == views.clouds()) {
      return "From the density" + density.where() + "; " + density.significanceOfLead() + ".";
    }
    if (views.leads() == views.clouds()) {
      return views.basis(Arrays.stream(counts()).sum() == views.clouds());
    }
    if (others() == 0) {
      return "From the barcode" + views.ofBarcode() + "; " + sureness() + ".";
    }
    List<String> names = List.of("density", "graph", "barcode");
    int[] groups = {density.leads(), views.leads(), barcode.clouds().size()};
    return IntStream.range(0, groups.length)
        .filter(i -> groups[i] > 0)
        .mapToObj(i -> names.get(i) + " in " + Limits.count(groups[i]))
        .collect(Collectors.joining(", ", "From ", "."));
  }

  /** Whether there is more to say of the shape's source than that it is the barcode. */
  boolean hasSource() {
    return density.isMeasured() || views.matter();
  }

  /** The number of clouds whose shape is not that of their barcode. */
  private int others() {
    return density.leads() + views.leads();
  }

  private String sureness() {
    if (barcode.isPlain()) {
      return density.confirmsAll() ? "the density shows no more" : "nothing else stands out";
    }
    if (density.confirmsAll() && !density.series()) {
      return barcode.certainty() + (barcode.isAllProven() ? " and" : ", but") + " significant";
    }
    return barcode.certainty()
        + (barcode.isAllProven() && !grouped ? " for " + barcode.subject() : "");
  }

  /** The headline of one cloud, for a table. */
  String brief() {
    return isTooCoarse() ? "too coarse" : Words.features(counts());
  }

  /** The counts that the headline gives. */
  private long[] counts() {
    return totals.shape();
  }

  /** Whether no cloud has a shape, because its barcode is too coarse. */
  boolean isTooCoarse() {
    return others() == 0 && barcode.tooCoarse() == barcode.clouds().size();
  }

  private boolean isCutTooLow() {
    return others() == 0 && barcode.isCutTooLow();
  }

  /** The sentences on the features of the headline, some of them empty. */
  List<String> sentences() {
    if (totals.prominentBars() == null) {
      return totals.certainBars()[0] > barcode.clouds().size()
          ? List.of("These are counted over all scales; the longest bars matter most.")
          : List.of();
    }
    List<String> sentences = new ArrayList<>();
    if (!barcode.clouds().isEmpty() && (grouped || others() == 0)) {
      String proof = barcode.proof(density.confirmsAll() && !density.series());
      if (others() > 0 && !proof.isEmpty()) {
        proof = "The barcodes that lead show " + Words.features(barcode.standing()) + ". " + proof;
      }
      sentences.addAll(List.of(isTooCoarse() ? "" : barcode.scales(), proof));
    }
    boolean graphFirst = density.leads() == 0;
    sentences.addAll(graphFirst ? views.sentences() : density.sentences());
    sentences.addAll(graphFirst ? density.sentences() : views.sentences());
    if (others() > 0 && !views.run().settings().isOnGraph()) {
      sentences.add(
          grouped
              ? "What follows on errors and missed features is about the barcodes."
              : barcode.besides(counts()));
    }
    sentences.addAll(List.of(barcode.strays(), barcode.box()));
    return sentences;
  }
}
