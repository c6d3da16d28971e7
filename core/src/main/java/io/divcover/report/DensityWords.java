package io.divcover.report;

import io.divcover.analysis.Topology;
import io.divcover.density.Allowances;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.run.Run;
import io.divcover.run.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the density of one cloud or of many shows, and what its p-values rest on, in plain
 * sentences.
 *
 * @param series whether the rows are those of a time series, which are not independent
 * @param where in which principal components it was measured; empty for the coordinates
 */
record DensityWords(List<Cloud> clouds, boolean grouped, boolean series, String where) {
  private static final double NOTABLE_COPIES = 0.01;
  private static final double NOTABLE_CLUTTER = 0.02;

  /** Smaller p-values are all stated as this one. */
  private static final double LEAST_P = 1e-15;

  /** How a cloud's density bears on its shape. */
  enum Role {
    /** The method has no density. */
    ABSENT,
    /** The rows are too few, or too coarsely rounded. */
    UNMEASURED,
    LEADS,
    /** It shows the shape that another witness gave. */
    CONFIRMS,
    /** It shows no more than that in any dimension, and less in some. */
    SHOWS_FEWER,
    DIFFERS
  }

  /**
   * What is said of one cloud's density. It is small, since a run may have very many groups.
   *
   * @param pValue the largest of its features', but for a first piece that is not alone
   */
  record Cloud(
      Role role,
      long[] counts,
      double pValue,
      double window,
      double clutter,
      Allowances allowances) {
    static Cloud of(Topology topology) {
      Density density = topology.density();
      if (density == null) {
        return new Cloud(Role.ABSENT, new long[0], 1, 0, 0, Allowances.NONE);
      }
      List<DensityFeature> features = density.features();
      if (features.isEmpty()) {
        return new Cloud(Role.UNMEASURED, new long[0], 1, 0, 0, density.allowances());
      }
      List<Integer> counts = topology.densityShape();
      return new Cloud(
          density.leads() ? Role.LEADS : compare(counts, topology.shape()),
          counts.stream().mapToLong(count -> count).toArray(),
          features.stream()
              .skip(features.size() > 1 ? 1 : 0)
              .mapToDouble(DensityFeature::pValue)
              .max()
              .orElseThrow(),
          density.band().window(),
          density.clutter().share(),
          density.allowances());
    }

    private static Role compare(List<Integer> density, List<Integer> shape) {
      if (density.equals(shape)) {
        return Role.CONFIRMS;
      }
      return density.size() == shape.size()
              && IntStream.range(0, shape.size()).allMatch(d -> density.get(d) <= shape.get(d))
          ? Role.SHOWS_FEWER
          : Role.DIFFERS;
    }

    boolean isOnePiece() {
      return Arrays.stream(counts).sum() == 1;
    }
  }

  static DensityWords of(Run run, String where) {
    return new DensityWords(
        Run.topologies(run.groups()).stream().map(Cloud::of).toList(),
        !run.keyColumns().isEmpty(),
        run.embedding() != null,
        where);
  }

  /** "< 0.0042" or "< 3e-7": rounded up, so that it is true. */
  static String below(double pValue) {
    if (pValue < LEAST_P) {
      return "< " + Words.number(LEAST_P);
    }
    MathContext digits = new MathContext(pValue < 1e-4 ? 1 : 2, RoundingMode.CEILING);
    return "< " + Words.decimal(BigDecimal.valueOf(Math.nextUp(pValue)).round(digits));
  }

  /** The number of clouds whose shape is that of their density. */
  int leads() {
    return with(Role.LEADS).size();
  }

  /** Whether the density of any cloud shows anything. */
  boolean isMeasured() {
    return clouds.stream().anyMatch(cloud -> cloud.counts().length > 0);
  }

  /** Whether the density shows the same shape wherever the barcode leads. */
  boolean confirmsAll() {
    return with(Role.CONFIRMS).size() + leads() == clouds.size();
  }

  /** How sure the shapes are that the density leads with. */
  String significanceOfLead() {
    return significance(with(Role.LEADS));
  }

  /** What a p-value says here. */
  String meaning() {
    return series
        ? "The rows of a time series are not independent, so p-values can be too small."
        : "Significant means true of the rows' source, if they are independent draws.";
  }

  /** What the density shows, then what was allowed for. Some of the sentences are empty. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    String shown = grouped ? ofGroups() : ofOne(clouds.get(0));
    sentences.add(shown);
    sentences.add(shown.isEmpty() || !isMeasured() ? "" : meaning());
    sentences.add(rounding());
    sentences.add(
        share(
            cloud -> cloud.allowances().copiedShare(),
            NOTABLE_COPIES,
            "of the rows are copies of others, which the density does not count."));
    sentences.add(
        share(Cloud::clutter, NOTABLE_CLUTTER, "of the rows are clutter: a thin background."));
    return sentences;
  }

  private String ofOne(Cloud cloud) {
    String windows = "windows of radius " + Words.number(cloud.window());
    String features = Words.features(cloud.counts());
    String sure = significance(clouds);
    return switch (cloud.role()) {
      case ABSENT -> "";
      case UNMEASURED ->
          cloud.allowances().roundingStep() > 0
              ? ""
              : "The rows are too few to measure their density, so nothing is tested for chance.";
      case LEADS ->
          "This is the shape of where the rows are dense" + where + ", seen in " + windows + ".";
      case CONFIRMS ->
          cloud.isOnePiece() ? "" : "The density" + where + " shows as many: " + sure + ".";
      case SHOWS_FEWER ->
          "The density%s shows only %s%s."
              .formatted(
                  where + (cloud.isOnePiece() ? "" : ", in " + windows + ","),
                  features,
                  series ? "" : ", so the rest is not shown to be significant");
      case DIFFERS ->
          "The density%s, in %s, shows %s: %s.".formatted(where, windows, features, sure);
    };
  }

  private String ofGroups() {
    List<String> parts = new ArrayList<>();
    String other = where.isEmpty() ? "the barcode's shape" : "the shape";
    List<Cloud> leading = with(Role.LEADS);
    if (!leading.isEmpty()) {
      parts.add("gives the shape of " + groups(leading) + ": " + significance(leading));
    }
    List<Cloud> confirming = with(Role.CONFIRMS);
    if (!confirming.isEmpty()) {
      parts.add(
          "confirms " + other + " in " + groups(confirming) + ": " + significance(confirming));
    }
    int others = with(Role.SHOWS_FEWER).size() + with(Role.DIFFERS).size();
    if (others > 0) {
      parts.add("does not confirm " + other + " in " + Words.count(others, "group"));
    }
    List<Cloud> unmeasured = with(Role.UNMEASURED);
    if (!unmeasured.isEmpty()) {
      parts.add("could not be measured in " + groups(unmeasured));
    }
    boolean tested = !leading.isEmpty() || !confirming.isEmpty();
    return parts.isEmpty()
        ? ""
        : "The density"
            + where
            + " "
            + String.join(". It ", parts)
            + (tested ? ". Each group is tested by itself." : ".");
  }

  private String significance(List<Cloud> some) {
    String bound = "p " + below(most(some, Cloud::pValue));
    return series ? bound + " if rows were independent" : "significant (" + bound + ")";
  }

  private String rounding() {
    List<Cloud> rounded = clouds.stream().filter(c -> c.allowances().roundingStep() > 0).toList();
    if (rounded.isEmpty()) {
      return "";
    }
    String step = Words.number(most(rounded, cloud -> cloud.allowances().roundingStep()));
    return "%s coordinates are rounded to steps of %s, %s."
        .formatted(
            grouped ? "In " + groups(rounded) + " the" : "The",
            grouped ? "up to " + step : step,
            rounded.stream().allMatch(cloud -> cloud.role() == Role.UNMEASURED)
                ? "too coarsely to measure the density"
                : "which kept the density's windows wide");
  }

  /** A sentence on a share of the rows, where it is notable. */
  private String share(ToDoubleFunction<Cloud> share, double notable, String predicate) {
    List<Cloud> noted = clouds.stream().filter(c -> share.applyAsDouble(c) >= notable).toList();
    if (noted.isEmpty()) {
      return "";
    }
    // Not all of the rows can be copies or clutter, so the share is never rounded up to that.
    String percent = Words.percent(Math.min(0.99, most(noted, share)));
    return (grouped ? "In " + groups(noted) + ", up to about " : "About ")
        + percent
        + " "
        + predicate;
  }

  private List<Cloud> with(Role role) {
    return clouds.stream().filter(cloud -> cloud.role() == role).toList();
  }

  private static double most(List<Cloud> some, ToDoubleFunction<Cloud> value) {
    return some.stream().mapToDouble(value).max().orElse(0);
  }

  private static String groups(List<Cloud> some) {
    return Words.count(some.size(), "group");
  }
}
