package io.divcover.reading;

import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.cover.tree.SplitTree;
import io.divcover.graph.GraphLabeller;
import io.divcover.labels.DenseLabeller;
import io.divcover.labels.Labeller;
import io.divcover.labels.NodeLabeller;
import io.divcover.limits.BadInputException;
import io.divcover.metric.DistanceMatrix;
import io.divcover.metric.Distances;
import io.divcover.metric.Graph;
import io.divcover.metric.MetricSpace;
import io.divcover.projection.Projection;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.matrix.MatrixForm;
import io.divcover.run.RunLabels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The columns that a run adds to rows: {@code cells}; or {@code landmark}, {@code distance}, and
 * perhaps {@code piece}, some angles, {@code dense_piece} and {@code graph_piece}. It can be sent
 * to where the rows are. Internal.
 */
public final class LabelColumns implements Serializable {
  private static final long serialVersionUID = 1;

  /** That of the rows, and that of the landmarks and cells. They differ in a projected run. */
  private final MetricSpace space;

  private final MetricSpace analysed;
  private final boolean pieces;
  private final int angles;

  /** By the joined keys of their groups. A run has either these or the labellers. */
  private final HashMap<String, SplitTree> covers = new HashMap<>();

  private final HashMap<String, Labeller> labellers = new HashMap<>();

  /** Those of the groups whose density has a map. */
  private final HashMap<String, DenseLabeller> dense = new HashMap<>();

  /** Those of the groups that have a neighbour graph. */
  private final HashMap<String, GraphLabeller> graphs = new HashMap<>();

  private final HashMap<String, Projection> projections = new HashMap<>();

  /**
   * The labels of given distances, which have no rows of their own.
   *
   * @param points the number of each point, as the input names it
   * @param rows the values of the columns for each
   */
  public record OfPoints(long[] points, List<Object[]> rows) {}

  private LabelColumns(RunLabels run, MetricSpace space) {
    this.space = space;
    Settings settings = run.run().settings();
    analysed =
        settings.isProjected()
            ? Spaces.ofComponents(settings, run.run().coordinates().size())
            : space;
    pieces = run.labels().hasPieces();
    angles = run.labels().angles();
  }

  /** Those for points with the coordinates of an input, which must be as many as the run's. */
  public static LabelColumns of(RunLabels run, String input, int width, Consumer<String> listener) {
    MetricSpace space = Spaces.ofCentres(run.run().settings(), run.run().columns().size());
    if (width != space.dimensions()) {
      throw new BadInputException(
          "The run has %d coordinates, but %s has %d. Choose them with --columns."
              .formatted(space.dimensions(), input, width));
    }
    return of(run, space, listener);
  }

  private static LabelColumns of(RunLabels run, MetricSpace space, Consumer<String> listener) {
    LabelColumns columns = new LabelColumns(run, space);
    if (run.run().settings().method().hasCover()) {
      run.covers().forEach((keys, cover) -> columns.covers.put(join(keys), cover));
    } else {
      run.labellers(columns.analysed, listener)
          .forEach((keys, own) -> columns.labellers.put(join(keys), own));
      run.denseLabellers().forEach((keys, own) -> columns.dense.put(join(keys), own));
      run.graphLabellers().forEach((keys, own) -> columns.graphs.put(join(keys), own));
    }
    run.projections().forEach((keys, own) -> columns.projections.put(join(keys), own));
    return columns;
  }

  /** The names of the columns. */
  public static List<String> names(RunLabels run) {
    if (run.run().settings().method().hasCover()) {
      return List.of("cells");
    }
    List<String> names = new ArrayList<>(List.of("landmark", "distance"));
    if (run.labels().hasPieces()) {
      names.add("piece");
    }
    IntStream.rangeClosed(1, run.labels().angles()).forEach(loop -> names.add("angle_" + loop));
    if (run.hasDensePieces()) {
      names.add("dense_piece");
    }
    if (run.hasGraphPieces()) {
      names.add("graph_piece");
    }
    return names;
  }

  /**
   * Labels the points of the matrix or graph that a run analysed.
   *
   * @param usual the form to read them in unless the options name one
   */
  public static OfPoints ofDistances(
      RunLabels run,
      ReadingOptions options,
      MatrixForm usual,
      Function<MatrixForm, GivenDistances> reader) {
    Distances distances;
    try {
      distances = reader.apply(options.distances().orElse(usual)).distances();
    } catch (BadInputException e) {
      if (options.distances().isPresent()) {
        throw e;
      }
      throw new BadInputException(
          "The run has distances and no coordinates. " + RunLabels.GIVE_SAME_DISTANCES, e);
    }
    run.checkAnalysed(distances);
    IntStream rows = IntStream.range(0, distances.size());
    if (distances instanceof Graph graph) {
      NodeLabeller nodes = run.nodes(graph);
      LabelColumns columns = new LabelColumns(run, null);
      return new OfPoints(
          Arrays.stream(graph.nodes()).mapToLong(node -> (long) node).toArray(),
          rows.mapToObj(row -> columns.values(nodes.label(row))).toList());
    }
    BiFunction<String, double[], Object[]> labels =
        of(run, MetricSpace.of((DistanceMatrix) distances), options.listener()).start();
    return new OfPoints(
        IntStream.rangeClosed(1, distances.size()).asLongStream().toArray(),
        rows.mapToObj(row -> labels.apply("", new double[] {row + 1})).toList());
  }

  /** The space that the points lie in. */
  public MetricSpace space() {
    return space;
  }

  /**
   * For one thread: from a group's joined keys and a point to the values of the columns. Null for a
   * group that the run lacks, and for a point that its metric rejects.
   */
  public BiFunction<String, double[], Object[]> start() {
    Map<String, Function<double[], Labeller.Label>> started = new HashMap<>();
    Map<String, Function<double[], Labeller.Label>> startedGraphs = new HashMap<>();
    return (group, row) -> {
      if (space.objection(row, 0) != null) {
        return null;
      }
      double[] point = projections.containsKey(group) ? projections.get(group).apply(row) : row;
      if (covers.containsKey(group)) {
        return new Object[] {covers.get(group).cellsOf(analysed, point)};
      }
      if (!labellers.containsKey(group) && !dense.containsKey(group)) {
        return null;
      }
      Object[] values =
          labellers.containsKey(group)
              ? values(
                  started.computeIfAbsent(group, key -> labellers.get(key).start()).apply(point))
              : emptyRow();
      if (dense.containsKey(group)) {
        values[firstAngle() + angles] = pieceOrNull(dense.get(group).pieceOf(point));
      }
      if (graphs.containsKey(group)) {
        Labeller.Label label =
            startedGraphs.computeIfAbsent(group, key -> graphs.get(key).start()).apply(point);
        putAngles(label, values);
        values[values.length - 1] = pieceOrNull(label.piece());
      }
      return values;
    };
  }

  private static Integer pieceOrNull(int piece) {
    return piece < 0 ? null : piece;
  }

  private int firstAngle() {
    return pieces ? 3 : 2;
  }

  private Object[] emptyRow() {
    return new Object
        [firstAngle() + angles + (dense.isEmpty() ? 0 : 1) + (graphs.isEmpty() ? 0 : 1)];
  }

  private Object[] values(Labeller.Label label) {
    Object[] values = emptyRow();
    values[0] = label.landmark();
    values[1] = label.distance();
    if (label.piece() >= 0) {
      values[2] = label.piece();
    }
    putAngles(label, values);
    return values;
  }

  private void putAngles(Labeller.Label label, Object[] values) {
    for (int loop = 0; loop < label.angles().length; loop++) {
      if (!Double.isNaN(label.angles()[loop])) {
        values[firstAngle() + loop] = label.angles()[loop];
      }
    }
  }

  private static String join(List<String> keys) {
    return GroupKeys.join(keys.toArray(String[]::new));
  }
}
