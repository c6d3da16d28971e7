package io.divcover.report;

import io.divcover.analysis.Group;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Pick;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.bars.ListedBars;
import io.divcover.limits.Limits;
import io.divcover.method.AtomOptions;
import io.divcover.method.CellOptions;
import io.divcover.method.SharedOptions;
import io.divcover.projection.Projection;
import io.divcover.run.RowIds;
import io.divcover.run.Run;
import io.divcover.run.Totals;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** A run in plain sentences, which the terminal and the report share. */
record RunWords(Run run, Totals totals, ShapeWords shape) {
  static RunWords of(Run run) {
    Totals totals = Totals.of(run);
    return new RunWords(run, totals, new ShapeWords(run, totals, Double.isFinite(threshold(run))));
  }

  boolean isGrouped() {
    return !run.keyColumns().isEmpty();
  }

  /** The sentences for one group alone, which has these ids or none. */
  RunWords of(Group group, RowIds ids) {
    return of(
        new Run(
            run.settings(),
            run.columns(),
            List.of(),
            0,
            List.of(group),
            List.of(),
            Map.of(),
            run.embedding(),
            ids,
            run.reference()));
  }

  /** The sentences after the headline, which say how far to trust it. */
  List<String> findings() {
    String skipped =
        Totals.skipWarning(run.skippedRows(), run.groups().stream().mapToLong(Group::points).sum())
            .orElse("");
    List<String> findings = new ArrayList<>(List.of(skipped));
    findings.addAll(shape.sentences());
    findings.addAll(List.of(missed(), leftOut(), selection(), unexamined()));
    findings.removeIf(String::isEmpty);
    return findings;
  }

  /** The bars that {@code --min-length} left out. */
  private String leftOut() {
    long shorter =
        !run.hasPlaces()
            ? 0
            : clouds().stream()
                .flatMapToLong(cloud -> Arrays.stream(cloud.exact().shorter()))
                .sum();
    return shorter == 0
        ? ""
        : "--min-length left out %s, which no count, curve or file includes."
            .formatted(Words.count(shorter, "shorter bar"));
  }

  private String selection() {
    return run.bars() instanceof ListedBars
        ? ""
        : "barcode.parquet has all %s. barcode.csv, and the bars and scales named here, are a selection: the %s longest, by dimension."
            .formatted(
                Words.count(clouds().get(0).exact().total(), "bar"),
                Limits.count(clouds().get(0).barcode().bars().size()));
  }

  /** How short a feature could have been missed; among groups, in the worst of them. */
  private String missed() {
    if (finished() == 0) {
      return "No group has a barcode.";
    }
    if (run.settings().isOnGraph()) {
      return "The barcode is that of the graph on the landmarks, with no bound on its error."
          + aboveThreshold();
    }
    Guarantee guarantee =
        clouds().stream().map(Topology::guarantee).reduce(new Guarantee(0, 1, 0), RunWords::weaker);
    List<String> ways = new ArrayList<>();
    if (guarantee.floor() > 0) {
      ways.add("ends before scale " + length(Guarantee::floor));
    }
    String slack = guarantee.offset() > 0 ? length(own -> own.factor() * own.offset()) : "";
    if (guarantee.factor() > 1) {
      ways.add(
          "ends before %s times the scale at which it appears%s"
              .formatted(
                  Words.atMost(guarantee.factor()), slack.isEmpty() ? "" : ", plus " + slack));
    } else if (!slack.isEmpty()) {
      ways.add("is shorter than " + slack);
    }
    String above = aboveThreshold();
    String sentence =
        !ways.isEmpty()
            ? "A feature could have been missed if it " + String.join(", or ", ways) + "."
            : above.isEmpty()
                ? "The barcode is exact."
                : "The barcode is exact up to the threshold.";
    return sentence + above;
  }

  /**
   * Formats the largest value of some length in the clouds' guarantees, with its largest share of a
   * cloud's width.
   */
  private String length(ToDoubleFunction<Guarantee> length) {
    double most = 0;
    double share = 0;
    for (Topology cloud : clouds()) {
      double own = length.applyAsDouble(cloud.guarantee());
      double width =
          cloud.outline() == null || cloud.outline().width() == 0
              ? cloud.scale()
              : cloud.outline().width();
      most = Math.max(most, own);
      share = own > 0 ? Math.max(share, own / width) : share;
    }
    return "%s (%s of %s width)"
        .formatted(
            Words.atMost(most), Words.percent(share), isGrouped() ? "a group's" : "the cloud's");
  }

  private String aboveThreshold() {
    double above =
        clouds().stream()
            .map(Topology::pick)
            .filter(Objects::nonNull)
            .mapToDouble(Pick::offsetAbove)
            .max()
            .orElse(0);
    if (above > 0) {
      return " Above %s, a coarser run proves that nothing lasts longer than %s."
          .formatted(
              isGrouped() ? "a group's threshold" : "the threshold " + Words.number(threshold()),
              Words.atMost(above));
    }
    return Double.isInfinite(threshold())
        ? ""
        : " Scales above the threshold %s were not examined, so a bar that is open there may end later."
            .formatted(Words.number(threshold()));
  }

  /** A sentence on the dimensions that were not computed but could have features. */
  private String unexamined() {
    int next = totals.shape().length;
    boolean flat = SharedOptions.isNorm(run.settings().get(SharedOptions.METRIC));
    if (flat && next >= run.coordinates().size()) {
      return "";
    }
    boolean last = flat && next + 1 == run.coordinates().size();
    return "Not examined: %ss%s. Pass --max-dim %d for %s."
        .formatted(
            Words.feature(next),
            last ? "" : " and higher holes",
            next,
            last ? "them" : Words.feature(next) + "s");
  }

  private String cell(Settings settings) {
    if (!settings.isPeriodic()) {
      return "";
    }
    if (clouds().stream()
        .anyMatch(
            cloud ->
                !Objects.equals(
                        run.settingsOf(cloud).get(CellOptions.CELL), settings.get(CellOptions.CELL))
                    && cloud.exact() != null)) {
      return ", in the periodic cell of each frame";
    }
    return settings.isGiven(CellOptions.PERIODIC)
        ? ", in a periodic box of " + Words.printable(settings.get(CellOptions.PERIODIC), 80)
        : ", in the periodic cell " + Words.printable(settings.get(CellOptions.CELL), 200);
  }

  private static String radii(Settings settings) {
    if (!settings.isWeighted()) {
      return "";
    }
    return settings.isGiven(AtomOptions.RADII)
        ? ", with the radii " + Words.printable(settings.get(AtomOptions.RADII), 200)
        : ", with the radii of column " + Words.printable(settings.get(AtomOptions.RADIUS), 80);
  }

  /** What was analysed, and how. */
  List<String> facts() {
    Settings settings = run.settings();
    List<String> facts = new ArrayList<>();
    String points = Words.count(totals.points(), "point");
    String parts =
        isGrouped()
            ? " in %s by %s"
                .formatted(Words.count(finished(), "group"), Words.names(run.keyColumns(), 8))
            : run.hasPlaces()
                ? ""
                : ", from " + Words.count(run.groups().get(0).topology().vertices(), vertex());
    facts.add(
        "Computed by "
            + run.method()
            + (run.hasPlaces() ? " --exact" : "")
            + " on "
            + points
            + parts
            + ".");
    facts.add(
        settings.isOfMatrix()
            ? "Distances are those of the given matrix."
            : "Columns used: %s (%s metric%s%s)."
                .formatted(
                    Words.names(run.columns(), 12),
                    Words.printable(settings.get(SharedOptions.METRIC), 80),
                    cell(settings),
                    radii(settings)));
    if (settings.isGiven(AtomOptions.ELEMENTS)) {
      facts.add("Only " + Words.printable(settings.get(AtomOptions.ELEMENTS), 200) + " were read.");
    }
    if (settings.isWeighted()) {
      facts.add(
          "At the scale s a point of radius r has a ball of diameter sqrt(s |s| + 4 r^2), so at 0 each has its own radius.");
    }
    if (settings.isProjected()) {
      facts.add(
          "Places are given in "
              + Words.names(run.coordinates(), 4)
              + ", whose axes are in projection.json.");
    }
    if (run.skippedRows() > 0) {
      facts.add("Skipped " + Words.count(run.skippedRows(), "bad row") + ".");
    }
    if (settings.asMap().containsKey("densest")) {
      facts.add(
          "--densest kept %s of %s.%s"
              .formatted(
                  Limits.count(totals.points()),
                  Words.count(totals.inputPoints(), "point"),
                  shape.density().isMeasured() ? " The density is that of all the input." : ""));
    }
    return facts;
  }

  /**
   * For one cloud whose method was picked automatically, the command that repeats the run; else
   * empty.
   */
  String repeat() {
    if (isGrouped() || clouds().get(0).pick() == null) {
      return "";
    }
    Settings picked = clouds().get(0).pick().settings();
    Map<String, Object> defaults = Settings.of(picked.command()).asMap();
    StringBuilder command = new StringBuilder("divcover " + picked.command() + " INPUT");
    picked
        .asMap()
        .forEach(
            (flag, value) -> {
              boolean ofInput = flag.equals("metric") && picked.isOfMatrix();
              if (!ofInput && (flag.equals("landmarks") || !value.equals(defaults.get(flag)))) {
                command
                    .append(" --")
                    .append(flag)
                    .append(value.equals(true) ? "" : " " + Words.printable(value.toString(), 200));
              }
            });
    return command.toString();
  }

  /** What to try when a run is too coarse to see anything; else empty. */
  String advice() {
    return finished() > 0 && shape.isTooCoarse()
        ? run.settings().method().description().sharper()
        : "";
  }

  /** The scale at which the computation stopped, or infinity. */
  double threshold() {
    return threshold(run);
  }

  private static double threshold(Run run) {
    return run.keyColumns().isEmpty()
        ? run.threshold(run.groups().get(0).topology())
        : run.settings().get(SharedOptions.THRESHOLD);
  }

  String units() {
    String unit = run.reference() == null ? null : run.reference().scaleUnit();
    if (unit != null) {
      return Words.printable(unit, 40).replaceFirst("metre$", "metres").replace("foot", "feet");
    }
    return switch (run.settings().get(SharedOptions.METRIC)) {
      case "haversine" -> "metres";
      case "angular" -> "radians";
      case "cosine" -> "cosine distance";
      case "resistance" -> "effective resistance";
      case "diffusion" -> "diffusion distance";
      default -> "the input's units";
    };
  }

  /** What follows a length in the input's coordinates: a space and its unit, if that is known. */
  String unitOfLength() {
    boolean known =
        run.settings().isGeographic()
            || (run.reference() != null && run.reference().scaleUnit() != null);
    return known ? " " + units() : "";
  }

  /** The names of the coordinates that a cloud's density was measured in. */
  List<String> densityAxes(Topology topology) {
    return topology.views() == null
        ? run.coordinates()
        : Projection.names(topology.views().ofDensity());
  }

  /** What a site is called. An exact run keeps a sample of its points. */
  String vertex() {
    return run.hasPlaces() ? "sample point" : run.settings().method().description().vertex();
  }

  private List<Topology> clouds() {
    return Run.topologies(run.groups());
  }

  private int finished() {
    return run.groups().size() - totals.failed();
  }

  private static Guarantee weaker(Guarantee a, Guarantee b) {
    return new Guarantee(
        Math.max(a.floor(), b.floor()),
        Math.max(a.factor(), b.factor()),
        Math.max(a.offset(), b.offset()));
  }
}
