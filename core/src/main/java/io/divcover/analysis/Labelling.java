package io.divcover.analysis;

import io.divcover.census.Census;
import io.divcover.labels.Labeller;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.reduction.Cocycles;
import java.util.List;

/** Makes the labeller of a finished run, from its sites and settings alone. Internal. */
public final class Labelling {
  private Labelling() {}

  /**
   * That of one cloud.
   *
   * @param used the settings that gave it, after any pick
   * @param scale that of the pieces, or NaN
   * @param angles the most loops to go round
   */
  public static Labeller of(
      Topology topology, Settings used, MetricSpace space, double scale, int angles) {
    double[][] sites = topology.sites();
    if (sites.length == 0) {
      throw new BadInputException(
          "This grouped run kept no landmarks to label rows with. Run it again with --keep-sites.");
    }
    Census census = topology.census();
    if (census != null
        && (used.isPeriodic() || sites.length < census.bars()[0] + census.shorter()[0])) {
      throw new BadInputException(
          "This run of alpha --exact has no landmarks to label rows with. Use a run of "
              + (used.isPeriodic() ? "rips --periodic." : "alpha without --exact."));
    }
    Cocycles cocycles =
        angles == 0
            ? new Cocycles(new int[0], new double[0], List.of())
            : used.method().cocycles(space, sites, used.choices(), angles);
    return new Labeller(
        space, sites, topology.guarantee().offset(), scale, cocycles, !used.method().hasHoles());
  }
}
