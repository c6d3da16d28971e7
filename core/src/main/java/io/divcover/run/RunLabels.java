package io.divcover.run;

import io.divcover.analysis.Group;
import io.divcover.analysis.Labelling;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.cover.tree.SplitTree;
import io.divcover.graph.GraphLabeller;
import io.divcover.labels.DenseLabeller;
import io.divcover.labels.Labeller;
import io.divcover.labels.NodeLabeller;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.method.Method;
import io.divcover.method.SharedOptions;
import io.divcover.metric.Distances;
import io.divcover.metric.Graph;
import io.divcover.metric.MetricSpace;
import io.divcover.projection.Projection;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * What a finished run can label points with, and what the user should know about those labels.
 * Internal.
 *
 * @param notices receives the notices
 */
public record RunLabels(Run run, LabelChoice labels, Consumer<String> notices) {
  /** What to do about distances that are not the run's. */
  public static final String GIVE_SAME_DISTANCES =
      "Give the distances that it analysed, with the same --format: distance-matrix, condensed-matrix or edge-list.";

  /** Refuses labels that the run's method does not have. */
  public RunLabels {
    Method method = run.settings().method();
    if (!method.hasCover() && !method.hasLandmarks()) {
      throw new BadInputException(
          "A %s run cannot label rows. Use one of barcode, alpha, rips or nerve."
              .formatted(run.settings().command()));
    }
    if (method.hasCover() && (labels.hasPieces() || labels.angles() > 0)) {
      throw new BadInputException(
          "A nerve run gives only cells. For --scale and --angles, use a run of barcode, alpha or rips.");
    }
  }

  /** The split tree of each group of a nerve run. */
  public Map<List<String>, SplitTree> covers() {
    return byKeys(Topology::cover);
  }

  /** The labeller of dense pieces of each group whose density has a map. */
  public Map<List<String>, DenseLabeller> denseLabellers() {
    return byKeys(this::byDensity);
  }

  /** Whether any group has one of those. */
  public boolean hasDensePieces() {
    return Run.topologies(run.groups()).stream().anyMatch(topology -> byDensity(topology) != null);
  }

  /** The labeller of each group that has kept the sites of a neighbour graph. */
  public Map<List<String>, GraphLabeller> graphLabellers() {
    return byKeys(this::byGraph);
  }

  /** Whether any group has one of those. */
  public boolean hasGraphPieces() {
    return Run.topologies(run.groups()).stream().anyMatch(topology -> byGraph(topology) != null);
  }

  /** The projection of each group, which its other labellers expect to have been applied. */
  public Map<List<String>, Projection> projections() {
    return run.settings().isProjected() ? byKeys(Topology::projection) : Map.of();
  }

  private GraphLabeller byGraph(Topology topology) {
    return Labelling.byGraph(topology, run.settingsOf(topology), labels.angles());
  }

  private int graphLoops(Topology topology) {
    return Labelling.graphLoops(topology, run.settingsOf(topology), labels.angles());
  }

  private DenseLabeller byDensity(Topology topology) {
    return Labelling.byDensity(topology, run.settingsOf(topology));
  }

  /** Refuses a matrix or a graph that the run did not analyse. */
  public void checkAnalysed(Distances distances) {
    Topology topology = run.groups().get(0).topology();
    if (!Labelling.isOf(topology, run.settingsOf(topology), distances)) {
      throw new BadInputException(
          "These distances between %s are not those of the run, which has %s. %s"
              .formatted(
                  Limits.count(distances.size(), "point"),
                  Limits.count(topology.inputPoints()),
                  GIVE_SAME_DISTANCES));
    }
  }

  /** The labeller of the graph that the run analysed. */
  public NodeLabeller nodes(Graph graph) {
    Settings used = run.settingsOf(run.groups().get(0).topology());
    NodeLabeller nodes = Labelling.of(graph, used, labels.scale(), labels.angles());
    review(keys -> nodes.loops());
    return nodes;
  }

  /**
   * The labeller of each group, which tells a listener of long work. A group without landmarks is
   * refused, unless the run's dense pieces are all that is asked for: then it has no labeller.
   */
  public Map<List<String>, Labeller> labellers(MetricSpace space, Consumer<String> listener) {
    if (labels.angles() > 0) {
      listener.accept("assign: find the loops' angles");
    }
    boolean optional = !labels.hasPieces() && labels.angles() == 0 && hasDensePieces();
    Map<List<String>, Labeller> labellers =
        byKeys(
            topology -> {
              Settings used = run.settingsOf(topology);
              return optional && Labelling.lacksLandmarks(topology, used)
                  ? null
                  : Labelling.of(topology, used, space, labels.scale(), labels.angles());
            });
    int without = Run.topologies(run.groups()).size() - labellers.size();
    if (without > 0) {
      notices.accept(
          "This run of alpha --exact has no landmarks%s, so landmark and distance are null."
              .formatted(labellers.isEmpty() ? "" : " for " + Limits.count(without, "group")));
    }
    review(keys -> labellers.containsKey(keys) ? labellers.get(keys).loops() : 0);
    return labellers;
  }

  /**
   * Refuses or warns of labels that the run cannot support, given the loops found in each group.
   */
  private void review(ToIntFunction<List<String>> loopsOf) {
    List<Group> groups = run.groups().stream().filter(Group::finished).toList();
    int loops =
        labels.angles() == 0
            ? 0
            : groups.stream()
                .mapToInt(group -> loopsOf.applyAsInt(group.keys()) + graphLoops(group.topology()))
                .max()
                .orElse(0);
    if (loops < labels.angles()) {
      throw new BadInputException(
          "The run's landmarks have %s. Pass --angles %d at most."
              .formatted(Limits.count(loops, "loop"), loops));
    }
    double offset =
        Run.topologies(run.groups()).stream()
            .mapToDouble(topology -> topology.guarantee().offset())
            .max()
            .orElse(0);
    if (labels.scale() < offset) {
      notices.accept(
          "--scale is below the run's error, %s, so gaps between landmarks may split a piece."
              .formatted(
                  Limits.scale(
                      new BigDecimal(offset, new MathContext(2, RoundingMode.UP)).doubleValue())));
    }
    noteNoise(groups, loopsOf);
  }

  /** Tells of angles that go round a loop which does not stand out. */
  private void noteNoise(List<Group> groups, ToIntFunction<List<String>> loopsOf) {
    SortedSet<Integer> angles = new TreeSet<>();
    List<String> names = new ArrayList<>();
    for (Group group : groups) {
      int loops = loopsOf.applyAsInt(group.keys());
      Topology topology = loops == 0 ? null : group.topology();
      if (topology != null && topology.outline() != null) {
        // The loops follow the pieces in a barcode, longest first, as the angles are numbered.
        int first = topology.barcode().bars(0).size();
        List<Integer> noise =
            IntStream.rangeClosed(1, loops)
                .filter(angle -> !topology.outline().bars().contains(first + angle - 1))
                .boxed()
                .toList();
        angles.addAll(noise);
        if (!noise.isEmpty()) {
          names.add(Words.keys(group.keys(), 40));
        }
      }
    }
    if (angles.isEmpty()) {
      return;
    }
    String columns = Words.names(angles.stream().map(angle -> "angle_" + angle).toList(), 5);
    String where =
        run.keyColumns().isEmpty()
            ? ""
            : " in %s (%s)".formatted(Limits.count(names.size(), "group"), Words.names(names, 5));
    notices.accept(
        run.settings().get(SharedOptions.MAX_DIM) == 0
            ? "The run did not examine loops, so the angles may come from sampling noise. Run it with --max-dim 1 to see."
            : "The angles of %s%s come from %s not stand out from sampling noise, and may mean nothing."
                .formatted(
                    columns, where, angles.size() == 1 ? "a loop that does" : "loops that do"));
  }

  /** The model of each finished group, but for those whose model is null. */
  private <T> Map<List<String>, T> byKeys(Function<Topology, T> model) {
    Map<List<String>, T> models = new HashMap<>();
    run.groups().stream()
        .filter(Group::finished)
        .forEach(
            group -> models.computeIfAbsent(group.keys(), keys -> model.apply(group.topology())));
    return models;
  }
}
