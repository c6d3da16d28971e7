package io.divcover.report;

import io.divcover.analysis.Topology;
import io.divcover.analysis.Views;
import io.divcover.graph.GraphShape;
import io.divcover.limits.Limits;
import io.divcover.projection.Projection;
import io.divcover.run.Run;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * What a run's projection and neighbour graph are, and what they do not prove, in plain sentences.
 *
 * @param clouds how many clouds the run has
 * @param viewed how many of them have a neighbour graph
 * @param leads how many have the shape of that graph
 * @param only the cloud of a run without groups, else null
 */
record ViewWords(Run run, int clouds, int viewed, int leads, Topology only) {
  static ViewWords of(Run run) {
    List<Topology> clouds = Run.topologies(run.groups());
    int viewed = 0;
    int leads = 0;
    for (Topology cloud : clouds) {
      viewed += cloud.views() == null ? 0 : 1;
      leads += cloud.shapeFrom().equals("graph") ? 1 : 0;
    }
    return new ViewWords(
        run, clouds.size(), viewed, leads, run.keyColumns().isEmpty() ? clouds.get(0) : null);
  }

  /** What a run's proofs are about. */
  static String subject(Run run) {
    return run.settings().isProjected() ? "the projected points" : "these points";
  }

  /** Whether the first line should say where it comes from, even without a density. */
  boolean matter() {
    return viewed > 0 || run.settings().isProjected();
  }

  /** " of 3 principal components" for a projected run, and else nothing. */
  String ofBarcode() {
    return run.settings().isProjected() ? " of " + components(run.coordinates().size()) : "";
  }

  /** " in 2 principal components" for a density that is measured in those, and else nothing. */
  String ofDensity() {
    if (viewed == 0) {
      return run.settings().isProjected() ? " in " + components(run.coordinates().size()) : "";
    }
    return " in " + (only == null ? "principal components" : components(only.views().ofDensity()));
  }

  /** The basis of a first line that the graph gives. */
  String basis(boolean plain) {
    String source = "From the neighbour graph" + ofBarcode();
    if (plain) {
      return source + "; nothing else stands out.";
    }
    boolean recurs = only != null && only.views().graph().samples() > 1;
    return source + (recurs ? "; seen in two samples, not proven." : "; not proven.");
  }

  /** What the graph shows, and what the projection means. Some of the sentences are empty. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (only == null) {
      sentences.add(
          leads == 0
              ? ""
              : "The neighbour graph gives the shape of %s, by rules of thumb."
                  .formatted(Words.count(leads, "group")));
    } else if (viewed > 0) {
      sentences.add(leads > 0 ? leading(only.views()) : beside(only));
    }
    if (run.settings().isProjected()) {
      sentences.add(
          "All that is said here is about the projection%s. None of it is proven for the original distances."
              .formatted(
                  only == null ? " of each group" : ", which holds " + share(only.projection())));
    } else if (viewed > 0 && (only == null || !only.shapeFrom().equals("barcode"))) {
      sentences.add(
          (run.settings().isOnGraph()
                  ? "The graph proves nothing"
                  : "A projection or a graph proves nothing")
              + " of the original distances.");
    }
    return sentences;
  }

  private static String leading(Views views) {
    GraphShape graph = views.graph();
    Projection components = views.components();
    String where =
        components == null
            ? ""
            : ", in %s that hold%s %s"
                .formatted(
                    components(components.components()),
                    components.components() == 1 ? "s" : "",
                    share(components));
    String sure =
        graph.counts().stream().mapToInt(count -> count).sum() == 1
            ? ""
            : graph.samples() > 1
                ? " Each feature is counted by a rule of thumb in two disjoint samples."
                : " It rests on rules of thumb, and the rows are too few for a second sample.";
    return "This is the shape of the graph that joins each of %s to its %s nearest%s.%s"
        .formatted(Words.count(graph.rows(), "row"), Limits.count(graph.neighbors()), where, sure);
  }

  private static String beside(Topology cloud) {
    long[] graph = cloud.views().graph().counts().stream().mapToLong(count -> count).toArray();
    long[] shape = cloud.shape().stream().mapToLong(count -> count).toArray();
    boolean closed = cloud.shapeFrom().equals("density") && shape.length > 1 && shape[1] > 0;
    String shows = Words.features(graph);
    if (shows.equals(Words.features(shape))) {
      return "The neighbour graph shows the same.";
    }
    return closed
        ? "Each of its loops closes in the neighbour graph, which by itself shows " + shows + "."
        : "The neighbour graph shows " + shows + ".";
  }

  private static String components(int count) {
    return Words.count(count, "principal component");
  }

  private static String share(Projection projection) {
    return Words.percent(projection.share()) + " of the variance";
  }
}
