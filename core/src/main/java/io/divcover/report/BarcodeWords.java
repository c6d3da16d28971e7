package io.divcover.report;

import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Group;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Topology;
import io.divcover.bars.BarHistogram;
import io.divcover.bars.ExactCounts;
import io.divcover.limits.Limits;
import io.divcover.persistence.Bar;
import io.divcover.report.drawing.PeriodicBars;
import io.divcover.run.Run;
import io.divcover.run.Totals;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands out in the barcodes of one cloud or of many, and how much of that is proven, in plain
 * sentences.
 *
 * @param standing the features that stand out, by dimension; null for a stored run that lacks them
 * @param proven those of them that are certain
 * @param ofBox the loops and voids of a periodic box itself
 * @param tooCoarse the number of clouds in which nothing stands out and the error is large
 * @param cut whether the filtration stops at a threshold
 * @param subject the points that its proofs are about
 */
record BarcodeWords(
    List<Topology> clouds,
    long[] standing,
    long[] proven,
    long[] ofBox,
    long tooCoarse,
    boolean grouped,
    boolean cut,
    String subject) {
  /**
   * A run is too coarse if it finds only one piece, and could have missed features of this share of
   * the cloud's width.
   */
  private static final double COARSE = 0.08;

  /** The words for some of a run's groups, which have these totals. */
  static BarcodeWords of(Run run, List<Group> groups, Totals totals, boolean cut) {
    List<Topology> clouds = Run.topologies(groups);
    long[] standing = totals.prominentBars() == null ? null : totals.prominentBars().clone();
    long[] proven = totals.provenBars().clone();
    long[] ofBox = new long[proven.length];
    for (Topology cloud : run.settings().isPeriodic() ? clouds : List.<Topology>of()) {
      PeriodicBars box = PeriodicBars.of(cloud, run.threshold(cloud));
      box.own().forEach(bar -> ofBox[cloud.barcode().bars().get(bar).dimension()]++);
      if (box.largest() != null) {
        standing[box.largest().dimension()]++;
        proven[box.largest().dimension()] += box.largest().isCertain() ? 1 : 0;
      }
    }
    long tooCoarse = clouds.stream().filter(BarcodeWords::isTooCoarse).count();
    return new BarcodeWords(
        clouds,
        standing,
        proven,
        ofBox,
        tooCoarse,
        !run.keyColumns().isEmpty(),
        cut,
        ViewWords.subject(run));
  }

  /** Whether nothing stands out but the one piece that each cloud ends as. */
  boolean isPlain() {
    return standing == null || Arrays.stream(standing).sum() == clouds.size();
  }

  /** A sentence on the scales of the features that stand out. */
  String scales() {
    if (grouped) {
      return tooCoarse > 0
          ? "The run is too coarse to see a shape in " + Words.count(tooCoarse, "group") + "."
          : "";
    }
    Topology cloud = clouds.get(0);
    if (isPlain()) {
      return tooCoarse > 0 || isCutTooLow(cloud)
          ? ""
          : cloud.guarantee().shownBy(0) > 0
              ? "Nothing else stands out at this resolution."
              : "Nothing else stands out from sampling noise.";
    }
    List<String> parts = new ArrayList<>();
    prominent(cloud)
        .skip(1)
        .collect(Collectors.groupingBy(Bar::dimension, TreeMap::new, Collectors.toList()))
        .forEach((dimension, own) -> parts.add(scales(dimension, own)));
    return "These stand out from sampling noise, by a rule of thumb. " + String.join(" ", parts);
  }

  /** How many of the features that stand out are certain, in a few words. */
  String certainty() {
    if (isAllProven()) {
      return "certain";
    }
    return Arrays.stream(proven).sum() > clouds.size() ? "partly certain" : "not proven";
  }

  boolean isAllProven() {
    return Arrays.equals(standing, proven);
  }

  /**
   * A sentence on which of the features that stand out are certain.
   *
   * @param confirmed whether the density shows them too, so that chance is answered for
   */
  String proof(boolean confirmed) {
    if (isPlain()) {
      return "";
    }
    if (isAllProven()) {
      return "All of them are certain: proven for "
          + subject
          + (confirmed ? "." : ", which says nothing of chance.");
    }
    long[] unproven = new long[standing.length];
    Arrays.setAll(unproven, d -> standing[d] - proven[d]);
    return "Certain (proven for %s%s): %s. Not proven: %s."
        .formatted(
            subject,
            confirmed ? "" : ", which says nothing of chance",
            Words.features(proven),
            Words.features(unproven));
  }

  /** What the barcode of one cloud shows, where its density gave the shape. */
  String besides(long[] shape) {
    String shows =
        isCutTooLow()
            ? "stops at a threshold too low to see a shape"
            : tooCoarse > 0
                ? "is too coarse to see a shape"
                : Arrays.equals(shape, standing)
                    ? "shows the same"
                    : "shows " + Words.features(standing) + " instead";
    return "The barcode of the points %s. What follows on errors and missed features is about that barcode."
        .formatted(shows);
  }

  /** A sentence on what a periodic box adds to the barcode and hides from it. */
  String box() {
    if (Arrays.stream(ofBox).sum() == 0) {
      return largest();
    }
    String own =
        grouped
            ? "The periodic box's own loops and voids are not counted. "
            : "Not counted, being the periodic box's own: " + Words.features(ofBox) + ". ";
    return (own + largest()).strip();
  }

  private String largest() {
    BoxBars.LargestHole hole = grouped ? null : largest(clouds.get(0));
    return hole == null
        ? ""
        : "The largest %s is counted but has no bar, since its wall also bounds the rest of the box."
            .formatted(Words.feature(hole.dimension()));
  }

  private static boolean isTooCoarse(Topology cloud) {
    if (!isOnePiece(cloud) || cloud.scale() == 0) {
      return false;
    }
    Guarantee guarantee = cloud.guarantee();
    return guarantee.factor() >= 2 || guarantee.shownBy(0) > COARSE * cloud.outline().width();
  }

  private static boolean isOnePiece(Topology cloud) {
    return cloud.outline() != null && cloud.outline().bars().size() <= 1 && largest(cloud) == null;
  }

  private static BoxBars.LargestHole largest(Topology cloud) {
    return cloud.outline() == null ? null : cloud.outline().box().largest();
  }

  /** Whether every cloud was cut off before it had a shape. */
  boolean isCutTooLow() {
    return clouds.stream().allMatch(BarcodeWords::isCutTooLow);
  }

  /** Whether most sites are still pieces of their own at the threshold. */
  private static boolean isCutTooLow(Topology cloud) {
    ExactCounts exact = cloud.exact();
    long all =
        exact == null ? cloud.barcode().bars(0).size() : exact.bars()[0] + exact.shorter()[0];
    return isOnePiece(cloud) && openPieces(cloud) > 1 && 2 * openPieces(cloud) > all;
  }

  /** How many pieces never join another. */
  private static long openPieces(Topology cloud) {
    return cloud
        .bars()
        .histogram()
        .map(
            all ->
                IntStream.range(0, BarHistogram.BINS)
                    .mapToLong(birth -> all.inSquare(0, birth, BarHistogram.BINS))
                    .sum())
        .orElseGet(
            () ->
                cloud.barcode().bars(0).stream()
                    .takeWhile(bar -> Double.isInfinite(bar.death()))
                    .count());
  }

  /**
   * A sentence on the pieces of one cloud that are open at the threshold, if some do not stand out.
   */
  String strays() {
    if (grouped || !cut || isCutTooLow()) {
      return "";
    }
    long open = openPieces(clouds.get(0));
    return open <= standing[0]
        ? ""
        : "At the threshold the points are still in %s. Of those, %s too small or too close to the rest to stand out, as stray points are."
            .formatted(
                Words.count(open, "piece"),
                open - standing[0] == 1 ? "one is" : Limits.count(open - standing[0]) + " are");
  }

  private static Stream<Bar> prominent(Topology cloud) {
    return Stream.concat(
        cloud.outline().bars().stream().map(cloud.barcode().bars()::get),
        Stream.ofNullable(largest(cloud))
            .map(hole -> new Bar(hole.dimension(), hole.birth(), hole.death())));
  }

  private String scales(int dimension, List<Bar> bars) {
    String name = Words.feature(dimension) + (bars.size() > 1 || dimension == 0 ? "s" : "");
    double[] deaths = bars.stream().mapToDouble(Bar::death).sorted().toArray();
    String ending = dimension == 0 ? "join" : bars.size() > 1 ? "close" : "closes";
    String end =
        Double.isInfinite(deaths[0])
            ? (cut
                ? (bars.size() > 1 || dimension == 0 ? "last" : "lasts") + " beyond the threshold"
                : "never " + ending)
            : ending + " at " + (dimension == 0 ? "scale " : "") + spread(deaths);
    if (dimension == 0) {
      return "The pieces " + end + ".";
    }
    double[] births = bars.stream().mapToDouble(Bar::birth).sorted().toArray();
    return "The %s %s at scale %s and %s."
        .formatted(name, bars.size() > 1 ? "appear" : "appears", spread(births), end);
  }

  private static String spread(double[] ascending) {
    double last = ascending[ascending.length - 1];
    String from = Words.number(ascending[0]);
    return Double.isInfinite(last)
        ? from + " or later"
        : from.equals(Words.number(last)) ? from : from + " to " + Words.number(last);
  }
}
