package io.divcover.method;

import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.graph.GraphDistance;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.metric.DistanceMatrix;
import io.divcover.option.Choices;
import io.divcover.points.HashSample;
import io.divcover.points.PointCloud;

/**
 * The Rips filtration of a random sample, by a distance on its neighbour graph. That says nothing
 * certain of the other points, nor of the original distances. Internal.
 */
public final class GraphDistanceRips {
  /** {@code barcode} takes every point of a cloud with up to this multiple of the landmarks. */
  private static final double WHOLE = 1.5;

  private GraphDistanceRips() {}

  /** The distances between the sites of a run. */
  public static DistanceMatrix distances(double[][] sites, Choices choices) {
    return GraphDistance.named(choices.get(SharedOptions.METRIC))
        .orElseThrow()
        .among(sites, choices.get(SharedOptions.NEIGHBORS));
  }

  /** The plan of {@code barcode}. */
  static FiltrationPlan picked(PointCloud cloud, Request request) {
    int usual = request.get(RipsMethod.LANDMARKS);
    HashSample sample = cloud.sample((int) (WHOLE * usual));
    int count = sample.isComplete() ? sample.size() : usual;
    Request picked = request.with(RipsMethod.LANDMARKS, count);
    return plan(cloud, picked)
        .as(
            new FiltrationPlan.Picked(new RipsMethod(), picked.choices(), 0),
            refusal -> BarcodeMethod.reworded(refusal, "rips", count));
  }

  /** The plan of {@code rips}. */
  static FiltrationPlan plan(PointCloud cloud, Request request) {
    request.progress().phase("landmarks");
    int wanted = Math.min(request.get(RipsMethod.LANDMARKS), Limits.GRAPH_LANDMARKS + 1);
    double[][] sites = cloud.sample(wanted).points();
    if (sites.length > Limits.GRAPH_LANDMARKS) {
      throw new LimitException(
          "--metric %s takes up to %s landmarks. Pass --landmarks %d at most."
              .formatted(
                  request.get(SharedOptions.METRIC),
                  Limits.count(Limits.GRAPH_LANDMARKS),
                  Limits.GRAPH_LANDMARKS));
    }
    RipsSettings rips =
        new RipsSettings(request.get(SharedOptions.THRESHOLD), 0, request.threads());
    Rips.checkFits(sites.length, rips, request.reduction());
    DistanceMatrix distances = distances(sites, request.choices());
    double largest = distances.largest();
    return new FiltrationPlan(
        () -> Rips.reduce(distances, rips, request.reduction()),
        new ErrorBound(largest, 1, 0, death -> 0),
        largest,
        sites,
        null);
  }
}
