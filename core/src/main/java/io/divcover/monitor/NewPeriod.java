package io.divcover.monitor;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.density.Density;
import io.divcover.density.shape.DensityShape;
import io.divcover.drift.DenseRows;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;
import io.divcover.limits.Workers;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.points.MemoryCloud;
import io.divcover.run.Words;
import io.divcover.sketch.CloudSketch;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.sketch.SketchedInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A period that has been read, on its way into a history. Internal. */
public final class NewPeriod {
  /** A cloud needs so many rows that are no copies of each other. */
  private static final int LEAST_ROWS = 100;

  /** Below so many rows, it also needs a share of those of the baseline's usual period. */
  private static final int AMPLE_ROWS = 5000;

  private static final int LEAST_SHARE = 20;

  /** One group with its {@link DenseRows}. Its shape is null if those are too few. */
  private record Cloud(List<String> keys, long points, double[][] rows, String shape) {}

  /** The history with the new period, and what to tell the user. */
  public record Added(History history, Check check) {}

  private final String label;
  private final Monitor monitor;
  private final SketchSchema schema;
  private final List<String> notices;
  private final List<Cloud> clouds;

  /** Draws the rows of each group of a sketch, and finds its shape with some settings. */
  public NewPeriod(String label, Monitor monitor, SketchedInput read, Settings settings) {
    this.label = label;
    this.monitor = monitor;
    schema = read.schema();
    notices = new ArrayList<>(read.notices());
    List<List<String>> keys = read.groups().keys();
    Cloud[] all = new Cloud[keys.size()];
    Settings fitted = schema.fit(settings).cycles(0);
    new Workers(Runtime.getRuntime().availableProcessors())
        .run(
            all.length,
            () ->
                g ->
                    all[g] = cloud(keys.get(g), read.groups().of(keys.get(g)), fitted, all.length));
    clouds = List.of(all);
    // This refuses a period that is too small for any history, before a folder is made for it.
    large(cloud -> List.of(), new ArrayList<>());
  }

  /** The rows that later periods are compared with. */
  public SketchedInput rows() {
    GroupSketches sketches = new GroupSketches(schema);
    for (Cloud cloud : clouds) {
      if (cloud.shape != null) {
        double[] flat = Arrays.stream(cloud.rows).flatMapToDouble(Arrays::stream).toArray();
        sketches.add(cloud.keys, flat, cloud.rows.length);
      }
    }
    return SketchedInput.of(schema, sketches, 0, List.of());
  }

  /**
   * Puts it in its place, and judges it and any later periods that this concerns.
   *
   * @param file the name under which its {@link #rows} will be stored
   * @param files reads the rows of the other periods
   */
  public Added addTo(History history, String file, Function<String, GroupSketches> files) {
    Optional<Period> replaced = history.find(label);
    boolean accepted = monitor.accepts() || replaced.filter(Period::accepted).isPresent();
    int length = Objects.requireNonNullElse(monitor.givenBaseline(), history.baselineAt(label));
    Period blank = new Period(label, file, accepted, length, List.of());
    Baselines baselines = Baselines.before(label, history);
    List<String> said = new ArrayList<>(notices);
    List<Period.Entry> entries =
        large(cloud -> baselines.of(blank, cloud.keys), said).stream()
            .map(cloud -> Verdict.first(cloud.keys, label, cloud.points, cloud.shape))
            .map(first -> new Period.Entry(first, Judge.hash(List.of())))
            .toList();
    History judged =
        Judge.judged(
            history.with(blank.with(entries)),
            name -> name.equals(file) ? rows().groups() : files.apply(name));
    if (replaced.isPresent()) {
      said.add(
          "This replaces the earlier run of %s%s."
              .formatted(label, accepted && !monitor.accepts() ? ", and stays accepted" : ""));
    }
    missing(history).ifPresent(said::add);
    overturned(history, judged).ifPresent(said::add);
    return new Added(judged, new Check(label, judged, said));
  }

  private Cloud cloud(List<String> keys, CloudSketch sketch, Settings settings, int groups) {
    double[][] rows = DenseRows.of(sketch, schema.space());
    if (rows.length < LEAST_ROWS) {
      return new Cloud(keys, sketch.points(), rows, null);
    }
    List<Integer> shape = sketch.grid() == null ? List.of() : denseShape(sketch, settings);
    if (shape.isEmpty()) {
      MetricSpace space = Spaces.of(settings, rows[0].length);
      int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / groups);
      shape =
          Analysis.ofGroup(MemoryCloud.of(space, rows), settings, Progress.NONE, threads, groups)
              .shape();
    }
    long[] counts = shape.stream().mapToLong(Integer::longValue).toArray();
    return new Cloud(keys, sketch.points(), rows, Words.features(counts));
  }

  /** The shape of a grid's density; empty if its rows are too few to show even a piece. */
  private List<Integer> denseShape(CloudSketch sketch, Settings settings) {
    double[] open = new double[schema.columns().size()];
    Arrays.fill(open, Double.POSITIVE_INFINITY);
    int maxDim = open.length - 1;
    Density density =
        DensityShape.of(
            sketch.grid().counts(), open, 0, maxDim, settings.get(SharedOptions.SIGNIFICANCE));
    return density.features().isEmpty() ? List.of() : density.counts(maxDim);
  }

  /** The clouds that have rows enough. The others get a notice, unless there are no such clouds. */
  private List<Cloud> large(Function<Cloud, List<Baselines.Member>> baseline, List<String> said) {
    List<Cloud> large = new ArrayList<>();
    List<String> small = new ArrayList<>();
    String reason = null;
    for (Cloud cloud : clouds) {
      Optional<String> lack = lack(cloud, baseline.apply(cloud));
      if (lack.isEmpty()) {
        large.add(cloud);
      } else {
        small.add(Words.keys(cloud.keys, 40));
        reason = reason == null ? lack.get() : reason;
      }
    }
    if (large.isEmpty()) {
      throw new BadInputException(
          "The period %s is too small for a verdict: %s %s. Check that its rows have all arrived, or make the periods longer."
              .formatted(label, schema.keyColumns().isEmpty() ? "it" : "its first group", reason));
    }
    if (!small.isEmpty()) {
      said.add(
          "Too small for a verdict, and left out: %s. The first %s."
              .formatted(Words.names(small, 8), reason));
    }
    return large;
  }

  private static Optional<String> lack(Cloud cloud, List<Baselines.Member> baseline) {
    String has = "has " + Limits.count(cloud.points, "point");
    if (cloud.shape == null) {
      return Optional.of(
          "%s, and needs %d%s"
              .formatted(
                  has,
                  LEAST_ROWS,
                  cloud.points < LEAST_ROWS ? "" : " that are no copies or strays"));
    }
    long[] sizes = baseline.stream().mapToLong(Baselines.Member::points).sorted().toArray();
    long usual = sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
    return cloud.points < Math.min(AMPLE_ROWS, usual / LEAST_SHARE)
        ? Optional.of(
            "%s, where the baseline's periods have %s".formatted(has, Limits.count(usual)))
        : Optional.empty();
  }

  /** Tells of the groups that the period before had, and this one lacks. */
  private Optional<String> missing(History history) {
    List<List<String>> present = clouds.stream().map(Cloud::keys).toList();
    return history.periods().stream()
        .filter(period -> Period.ORDER.compare(period.label(), label) < 0)
        .reduce((earlier, later) -> later)
        .map(
            last ->
                last.verdicts().stream()
                    .map(Verdict::keys)
                    .filter(keys -> !present.contains(keys))
                    .map(keys -> Words.keys(keys, 40))
                    .toList())
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                "These groups of the period before have no rows: %s."
                    .formatted(Words.names(names, 8)));
  }

  /** Tells of the other periods whose verdict is no longer the same. */
  private Optional<String> overturned(History before, History after) {
    Function<Period, List<String>> words =
        period -> period.verdicts().stream().map(Verdict::verdict).toList();
    List<String> labels =
        before.periods().stream()
            .filter(old -> !old.label().equals(label))
            .filter(
                old -> !words.apply(old).equals(words.apply(after.find(old.label()).orElseThrow())))
            .map(Period::label)
            .toList();
    return labels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Later periods were compared again, and these have another verdict now: %s."
                .formatted(Words.names(labels, 8)));
  }
}
