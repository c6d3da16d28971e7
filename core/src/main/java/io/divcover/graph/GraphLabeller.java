package io.divcover.graph;

import io.divcover.labels.Labeller;
import io.divcover.metric.MetricSpace;
import io.divcover.projection.Projection;
import io.divcover.reduction.Cocycles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Labels any point as the nearest site of a neighbour graph is labelled. Internal.
 *
 * @param components those that the graph was built in; null for the coordinates themselves
 * @param loops how many of the graph's loops get an angle
 */
public record GraphLabeller(Projection components, GraphSites sites, int loops)
    implements Serializable {
  /** A function that labels points, for use by one thread. A point out of reach has no piece. */
  public Function<double[], Labeller.Label> start() {
    MetricSpace space = MetricSpace.euclidean(sites.points()[0].length);
    Function<double[], Labeller.Label> nearest =
        new Labeller(space, sites.points(), 0, Double.NaN, Cocycles.NONE, true).start();
    return point -> {
      Labeller.Label site = nearest.apply(components == null ? point : components.apply(point));
      boolean near = site.distance() <= sites.reach();
      return new Labeller.Label(
          site.landmark(),
          site.distance(),
          near ? sites.pieces()[site.landmark()] : -1,
          Arrays.stream(sites.angles(), 0, loops)
              .mapToDouble(loop -> near ? loop[site.landmark()] : Double.NaN)
              .toArray());
    };
  }
}
