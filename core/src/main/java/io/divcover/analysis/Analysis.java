package io.divcover.analysis;

import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;
import io.divcover.method.ErrorBound;
import io.divcover.method.Request;
import io.divcover.method.SharedOptions;
import io.divcover.method.StandIn;
import io.divcover.metric.DistanceMatrix;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.TriangleCheck;
import io.divcover.points.Densest;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.prominence.Prominence;
import io.divcover.reduction.Homology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Computes the barcode of a cloud: {@code Analysis.of(points, Settings.rips()).barcode()}. */
public final class Analysis {
  private final Settings settings;
  private final Progress progress;
  private final int threads;
  private final int groups;
  private final List<String> notices = new ArrayList<>();

  private Analysis(Settings settings, Progress progress, int threads, int groups) {
    this.groups = groups;
    settings.check();
    this.settings = settings;
    this.progress = progress;
    this.threads = threads;
  }

  /**
   * Analyses points in memory, a row each, without Spark.
   *
   * @throws BadInputException for bad settings or points
   * @throws LimitException if a stated limit would be passed
   */
  public static Topology of(double[][] points, Settings settings) {
    if (points.length == 0 || points[0].length == 0) {
      throw new BadInputException("There are no points. Pass at least one, with a coordinate.");
    }
    MetricSpace space = space(settings, points[0].length);
    for (int row = 0; row < points.length; row++) {
      String objection = objection(space, points[row]);
      if (objection != null) {
        throw new BadInputException(
            "Point %d, %s, %s.".formatted(row, Arrays.toString(points[row]), objection));
      }
    }
    return of(MemoryCloud.of(space, points), settings, Progress.NONE, allCores());
  }

  /** Analyses a cloud, wherever it lives, and closes it once it has served. Internal. */
  public static Topology of(PointCloud cloud, Settings settings, Progress progress, int threads) {
    return ofGroup(cloud, settings, progress, threads, 1);
  }

  /** The same for one of so many groups, which share the effort of {@code barcode}. Internal. */
  public static Topology ofGroup(
      PointCloud cloud, Settings settings, Progress progress, int threads, int groups) {
    settings.check();
    return new Analysis(
            settings.forCoordinates(cloud.space().dimensions()), progress, threads, groups)
        .run(cloud);
  }

  /** Analyses a matrix, with settings from {@link #forMatrix}. Internal. */
  public static Topology of(DistanceMatrix matrix, Settings settings, Progress progress) {
    Analysis analysis = new Analysis(settings, progress, allCores(), 1);
    TriangleCheck.breach(matrix)
        .ifPresent(
            breach ->
                analysis.notices.add(
                    "The matrix breaks the triangle inequality: %s. The guarantee, and so what is"
                            .formatted(breach)
                        + " called certain, assumes a metric."));
    double[][] rows = new double[matrix.size()][];
    Arrays.setAll(rows, row -> new double[] {row + 1});
    return analysis.run(MemoryCloud.of(MetricSpace.of(matrix), rows));
  }

  /** The settings for a run on a distance matrix. Internal. */
  public static Settings forMatrix(Settings settings) {
    if (settings.choices().has(SharedOptions.METRIC) && !settings.isOfMatrix()) {
      throw new BadInputException("A distance matrix is its own metric. Leave out --metric.");
    }
    return settings.metric(SharedOptions.MATRIX);
  }

  /** The space that some settings give to points of so many coordinates. Internal. */
  public static MetricSpace space(Settings settings, int dimensions) {
    if (settings.isOfMatrix()) {
      throw new BadInputException(
          "The distances of a matrix say nothing about points with coordinates. To read a matrix,"
              + " pass --format distance-matrix.");
    }
    return MetricSpace.named(settings.get(SharedOptions.METRIC), dimensions);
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
    if (settings.get(SharedOptions.DENSEST) == null) {
      return analyse(input, input);
    }
    progress.phase("densest");
    int neighbors = settings.get(SharedOptions.NEIGHBORS);
    Densest densest;
    if (settings.get(SharedOptions.DENSEST) instanceof Double percent) {
      densest = Densest.of(input, percent, neighbors);
    } else {
      densest = Densest.withoutStrays(input, neighbors);
      long dropped = input.size() - densest.kept().size();
      notices.add(
          dropped == 0
              ? "--densest auto found no clear gap in density, and dropped nothing."
              : "--densest auto dropped %s of %s as strays."
                  .formatted(Limits.count(dropped), Limits.count(input.size(), "point")));
    }
    if (densest.reference() > 0) {
      notices.add(
          "--densest ranked the points against a sample of %s of them, chosen by a hash of their"
                  .formatted(Limits.count(densest.reference()))
              + " coordinates.");
    }
    input.close();
    try (PointCloud kept = densest.kept()) {
      return analyse(kept, input);
    }
  }

  private Topology analyse(PointCloud cloud, PointCloud input) {
    StandIn standIn =
        settings
            .method()
            .standIn(
                cloud, new Request(settings.choices(), threads, groups, progress, notices::add));
    // In local mode the cached points and the reduction share one heap.
    cloud.close();
    progress.phase("reduce");
    Homology homology = standIn.reduction().get();
    ErrorBound error = standIn.error();
    StandIn.Picked picked = standIn.picked();
    Pick pick =
        picked == null
            ? null
            : new Pick(Settings.of(picked.method(), picked.choices()), picked.offsetAbove());
    return new Topology(
        homology.barcode().certified(error.certainUntil()),
        new Guarantee(error.floor(), error.factor(), error.offset()),
        cloud.size(),
        input.size(),
        standIn.scale(),
        standIn.sites().length,
        Cycles.through(standIn.sites(), homology, settings.get(SharedOptions.FIELD)),
        List.copyOf(notices),
        standIn.sites(),
        standIn.cover(),
        homology.holes(),
        outline(cloud, standIn, homology, pick == null ? settings : pick.settings()),
        pick);
  }

  private static Outline outline(
      PointCloud cloud, StandIn standIn, Homology homology, Settings used) {
    MetricSpace space = cloud.space();
    ErrorBound error = standIn.error();
    Prominence.Sampling sampling =
        new Prominence.Sampling(
            space,
            standIn.sites(),
            standIn.shares(),
            error.offset(),
            error.factor(),
            cloud.size(),
            used.get(SharedOptions.THRESHOLD));
    return new Outline(Prominence.of(homology, sampling), Prominence.width(space, standIn.sites()));
  }
}
