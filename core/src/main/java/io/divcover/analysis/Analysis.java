package io.divcover.analysis;

import io.divcover.density.Density;
import io.divcover.density.shape.DensityShape;
import io.divcover.landmarks.GridCounts;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;
import io.divcover.limits.Workers;
import io.divcover.method.CellOptions;
import io.divcover.method.ErrorBound;
import io.divcover.method.FiltrationPlan;
import io.divcover.method.GraphRips;
import io.divcover.method.NamedBars;
import io.divcover.method.Request;
import io.divcover.method.SharedOptions;
import io.divcover.method.StrayNotice;
import io.divcover.metric.DistanceMatrix;
import io.divcover.metric.Graph;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.TriangleCheck;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.points.SampledCloud;
import io.divcover.prominence.PeriodicBox;
import io.divcover.prominence.Prominence;
import io.divcover.reduction.Homology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;

/** Computes the barcode of a cloud: {@code Analysis.of(points, Settings.rips()).barcode()}. */
public final class Analysis {
  private final Settings settings;
  private final Progress progress;
  private final int threads;
  private final int groups;
  private final List<String> notices = new ArrayList<>();

  /** Null for points with coordinates. */
  private DistanceMatrix matrix;

  /** Whether an exact run may leave most of its bars where the cloud is. */
  private boolean selects;

  /** False where only the bars are of use. */
  private boolean wantsDensity;

  /** Null unless only some bars of an earlier run are to be located. */
  private final NamedBars named;

  /** Null without {@code --project}. */
  private ProjectedInput projected;

  /** Null unless the cloud has views. */
  private ViewReader views;

  private Analysis(Settings settings, Progress progress, int threads, int groups) {
    this.groups = groups;
    settings.check();
    this.settings = settings;
    this.progress = progress;
    this.threads = threads;
    named = NamedBars.of(settings.choices());
    wantsDensity = named == null;
  }

  /**
   * Analyses points in memory, a row each, without Spark.
   *
   * @throws BadInputException for bad settings or points
   * @throws LimitException if a stated limit would be passed
   */
  public static Topology of(double[][] points, Settings settings) {
    return onThreads(points, settings, allCores());
  }

  /** The same on so many threads. Internal. */
  public static Topology onThreads(double[][] points, Settings settings, int threads) {
    return ofGroup(cloud(points, settings), settings, Progress.NONE, threads, 1);
  }

  /**
   * The same on one thread and without the density, for a caller that needs only bars. Internal.
   */
  public static Topology barsOf(double[][] points, Settings settings) {
    PointCloud cloud = cloud(points, settings);
    Analysis analysis =
        new Analysis(settings.forCoordinates(points[0].length), Progress.NONE, 1, 1);
    analysis.wantsDensity = false;
    return analysis.run(cloud);
  }

  private static PointCloud cloud(double[][] points, Settings settings) {
    if (points.length == 0 || points[0].length == 0) {
      throw new BadInputException("There are no points. Pass at least one, with a coordinate.");
    }
    MetricSpace space = Spaces.of(settings, points[0].length);
    for (int row = 0; row < points.length; row++) {
      String objection = objection(space, points[row]);
      if (objection != null) {
        throw new BadInputException(
            "Point %d, %s, %s.".formatted(row, Arrays.toString(points[row]), objection));
      }
    }
    return MemoryCloud.of(space, points);
  }

  /** Analyses a cloud, wherever it lives, and closes it once it has served. Internal. */
  public static Topology of(PointCloud cloud, Settings settings, Progress progress, int threads) {
    settings.check();
    Analysis analysis =
        new Analysis(settings.forCoordinates(cloud.space().dimensions()), progress, threads, 1);
    analysis.selects = true;
    return analysis.run(cloud);
  }

  /**
   * The same for one of so many groups, which share the effort of {@code barcode}. All its bars are
   * listed. Internal.
   */
  public static Topology ofGroup(
      PointCloud cloud, Settings settings, Progress progress, int threads, int groups) {
    settings.check();
    return new Analysis(
            settings.forCoordinates(cloud.space().dimensions()), progress, threads, groups)
        .run(cloud);
  }

  /**
   * The same with the group's own settings, if the run has a rule for those. A cell of its own is
   * then stored as its pick. Internal.
   */
  public static Topology ofGroup(
      PointCloud cloud,
      List<String> keys,
      Settings shared,
      Progress progress,
      int threads,
      int groups) {
    Settings own = shared.ofGroup(keys);
    NamedBars named = NamedBars.of(own.choices());
    if (named != null && named.numbers().isEmpty()) {
      throw new BadInputException("No bar of this group is to be located.");
    }
    Topology topology = ofGroup(cloud, own, progress, threads, groups);
    boolean same = topology.pick() != null || own.asMap().equals(shared.asMap());
    return same ? topology : topology.with(new Pick(own, 0));
  }

  /** Analyses a matrix, with settings from {@link #forMatrix}. Internal. */
  public static Topology of(DistanceMatrix matrix, Settings settings, Progress progress) {
    if (Double.isInfinite(matrix.largest())) {
      return of(Graph.of(matrix), settings, progress);
    }
    Analysis analysis = new Analysis(settings, progress, allCores(), 1);
    analysis.matrix = matrix;
    double[][] rows = new double[matrix.size()][];
    Arrays.setAll(rows, row -> new double[] {row + 1});
    return analysis.run(MemoryCloud.of(MetricSpace.of(matrix), rows));
  }

  /** Analyses a graph, with settings from {@link #forMatrix}. Internal. */
  public static Topology of(Graph graph, Settings settings, Progress progress) {
    Analysis analysis = new Analysis(settings, progress, allCores(), 1);
    FiltrationPlan plan = GraphRips.plan(graph, settings.method(), analysis.request(false));
    return analysis.reduce(
        plan,
        plan.error(),
        graph.size(),
        graph.size(),
        (homology, threshold) ->
            new Outline(Prominence.of(homology, graph, threshold), graph.longest()));
  }

  /** The settings for a run on a distance matrix. Internal. */
  public static Settings forMatrix(Settings settings) {
    if (settings.choices().has(SharedOptions.METRIC) && !settings.isOfMatrix()) {
      throw new BadInputException("A distance matrix is its own metric. Leave out --metric.");
    }
    return settings.metric(SharedOptions.MATRIX);
  }

  private static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  private static String objection(MetricSpace space, double[] point) {
    if (point.length != space.dimensions()) {
      return "does not have " + space.dimensions() + " coordinates, as the first point does";
    }
    if (!Arrays.stream(point).allMatch(x -> Math.abs(x) <= Limits.MAGNITUDE)) {
      return "has a coordinate that is not a number within " + Limits.MAGNITUDE + " of zero";
    }
    return space.objection(point, 0);
  }

  private Topology run(PointCloud input) {
    Topology topology = settings.isProjected() ? ofProjection(input) : ofDensest(input);
    if (views != null) {
      topology = views.weighed(topology, notices::add);
    } else if (topology.density() != null) {
      topology = Witnesses.weighed(topology);
    }
    return topology.withNotices(notices);
  }

  private Topology ofProjection(PointCloud input) {
    progress.phase("project");
    projected = ProjectedInput.of(input, settings, groups == 1, notices::add);
    try (PointCloud cloud = projected.of(input, settings)) {
      return projected.withoutShadows(ofDensest(cloud), notices::add);
    }
  }

  private Topology ofDensest(PointCloud input) {
    if (settings.get(SharedOptions.DENSEST) == null) {
      return hasViews(input) ? analyseWithViews(input, input::size) : analyseWithDensity(input);
    }
    progress.phase("densest");
    // Asking for the size caches the points, so that the passes from here on share one read.
    long rows = input.size();
    boolean shown = wantsDensity && settings.asMap().containsKey(SharedOptions.SIGNIFICANCE.flag());
    boolean automatic = SharedOptions.AUTO.equals(settings.get(SharedOptions.DENSEST));
    // Rows that were picked for their density are not independent, so this is that of all the rows.
    Density density =
        (shown || automatic)
                && SharedOptions.hasDensity(settings.choices(), input.space().dimensions())
            ? density(GridCounts.read(input), input.space())
            : null;
    try (PointCloud kept = DensestRows.of(input, settings, density, notices::add)) {
      input.close();
      Topology topology =
          hasViews(kept)
              ? analyseWithViews(kept, () -> rows)
              : analyse(kept, plan(kept, false), rows);
      return topology.with(shown ? density : null);
    }
  }

  private boolean hasViews(PointCloud cloud) {
    return matrix == null
        && (wantsDensity || settings.isOnGraph())
        && ViewReader.applies(settings, cloud.space().dimensions());
  }

  private Topology analyseWithViews(PointCloud input, LongSupplier inputPoints) {
    progress.phase("components");
    SampledCloud cloud = new SampledCloud(input);
    views = ViewReader.start(cloud, settings);
    FiltrationPlan plan = plan(cloud, false);
    long rows = inputPoints.getAsLong();
    if (views == null) {
      return analyse(cloud, plan, rows);
    }
    Workers workers = new Workers(threads).forSteps(1000.0 * cloud.size());
    return workers.beside(
        () -> {
          Topology topology = analyse(cloud, plan, rows);
          views.readDensity(groups == 1);
          return topology;
        },
        () -> views.readGraph(workers.threads()));
  }

  private Topology analyseWithDensity(PointCloud input) {
    // The trials and the landmarks of a wide cloud would otherwise each read it for a sample.
    PointCloud cloud = input.space().isWide() ? new SampledCloud(input) : input;
    FiltrationPlan plan = plan(cloud, wantsDensity);
    if (!wantsDensity || plan.counts() == null) {
      return analyse(cloud, plan, cloud.size());
    }
    // The triangulation uses one thread, so the density is measured at the same time.
    AtomicReference<Density> density = new AtomicReference<>();
    Topology topology =
        new Workers(threads)
            .forSteps(100.0 * cloud.size())
            .beside(
                () -> analyse(cloud, plan, cloud.size()),
                () -> density.set(density(plan.counts(), cloud.space())));
    if (plan.exact() == null && !settings.isPeriodic()) {
      StrayNotice.give(density.get().clutter(), cloud.size(), request(true));
    }
    return topology.with(density.get());
  }

  private Density density(GridCounts counts, MetricSpace space) {
    return DensityShape.of(
        counts,
        CellOptions.box(settings.choices(), space.dimensions()),
        projected == null ? 0 : projected.roundingStep(),
        settings.get(SharedOptions.MAX_DIM),
        settings.get(SharedOptions.SIGNIFICANCE));
  }

  private Request request(boolean counts) {
    return new Request(
        settings.choices(), threads, groups, selects, counts, progress, notices::add);
  }

  private FiltrationPlan plan(PointCloud cloud, boolean counts) {
    FiltrationPlan plan = settings.method().plan(cloud, request(counts));
    if (views != null) {
      views.finishReading();
    }
    // In local mode the cached points and the reduction share one heap.
    cloud.close();
    return plan;
  }

  private Topology analyse(PointCloud cloud, FiltrationPlan first, long inputPoints) {
    FiltrationPlan plan = first;
    int given = notices.size();
    while (true) {
      FiltrationPlan tried = plan;
      try {
        return reduce(
            tried,
            checked(tried.error()),
            cloud.size(),
            inputPoints,
            (homology, threshold) -> outline(cloud, tried, homology, threshold));
      } catch (LimitException refusal) {
        // Drop the notices of the refused attempt.
        notices.subList(given, notices.size()).clear();
        plan = tried.instead().apply(refusal);
      }
    }
  }

  /** A bound with a factor rests on the triangle inequality, which a matrix need not obey. */
  private ErrorBound checked(ErrorBound error) {
    if (matrix == null || error.factor() == 1) {
      return error;
    }
    boolean few = matrix.size() <= TriangleCheck.MOST_POINTS;
    Optional<String> breach = few ? TriangleCheck.complete(matrix) : TriangleCheck.sampled(matrix);
    if (few && breach.isEmpty()) {
      return error;
    }
    notices.add(
        breach
                .map(found -> "The matrix breaks the triangle inequality: " + found)
                .orElse("The matrix is too large to check the triangle inequality")
            + ". This method's guarantee needs that, so no bar is called certain. rips without --epsilon does not need it.");
    return new ErrorBound(matrix.largest(), error.factor(), error.offset(), death -> 0);
  }

  private Topology reduce(
      FiltrationPlan plan,
      ErrorBound error,
      long points,
      long inputPoints,
      BiFunction<Homology, Double, Outline> outline) {
    if (plan.exact() == null) {
      progress.phase("reduce");
    }
    Homology homology = plan.reduction().get();
    FiltrationPlan.Picked picked = plan.picked();
    Pick pick =
        picked == null
            ? null
            : new Pick(Settings.of(picked.method(), picked.choices()), picked.offsetAbove());
    return new Topology(
        homology.barcode().certified(error.certainUntil()),
        new Guarantee(error.floor(), error.factor(), error.offset()),
        points,
        inputPoints,
        plan.scale(),
        plan.sites().length,
        Cycles.through(plan.sites(), homology, settings.get(SharedOptions.FIELD)).stream()
            .filter(cycle -> named == null || named.numbers().contains(cycle.bar()))
            .toList(),
        List.copyOf(notices),
        plan.sites(),
        plan.cover(),
        homology.holes(),
        outline.apply(
            homology, (pick == null ? settings : pick.settings()).get(SharedOptions.THRESHOLD)),
        pick,
        plan.exact() == null ? null : plan.exact().exact(),
        null,
        null,
        null,
        new double[0][]);
  }

  private Outline outline(
      PointCloud cloud, FiltrationPlan plan, Homology homology, double threshold) {
    if (settings.isOnGraph() || named != null) {
      // What stands out is told by the graph once that has been read, or by the earlier run.
      return new Outline(List.of(), plan.scale());
    }
    MetricSpace space = cloud.space();
    double width = Prominence.width(space, plan.sites());
    if (plan.exact() != null) {
      return Outline.of(plan.exact().findings(), width);
    }
    ErrorBound error = plan.error();
    Prominence.Sampling sampling =
        new Prominence.Sampling(
            space,
            plan.sites(),
            plan.shares(),
            error.offset(),
            error.factor(),
            cloud.size(),
            threshold,
            settings.get(SharedOptions.METRIC).equals("euclidean"));
    PeriodicBox box =
        settings.isPeriodic()
            ? PeriodicBox.ofRips(
                space,
                CellOptions.box(settings.choices(), space.dimensions()),
                plan.sites(),
                threshold)
            : PeriodicBox.NONE;
    return Outline.of(Prominence.of(homology, sampling, box), width);
  }
}
