package io.divcover.spark.groups;

import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.spark.Parcel;
import io.divcover.spark.Tally;
import java.io.Serializable;
import java.util.function.Supplier;

/**
 * What came of one group, as it travels.
 *
 * @param topology null if the group was refused
 */
record Outcome(String key, Tally tally, Parcel<Topology> topology, String failure)
    implements Serializable {
  /**
   * Analyses a group. A refusal that follows from its points is recorded. A heap that ran out is
   * not: that fails the task, for Spark to try again, or else the run.
   *
   * @param memoryFlag the option that sizes the heap of this process
   */
  static Outcome of(String key, Tally tally, String memoryFlag, Supplier<Topology> analysis) {
    try {
      return new Outcome(key, tally, Parcel.packed(analysis.get()), null);
    } catch (LimitException | BadInputException e) {
      String advice = e.getMessage().replace("--driver-memory", memoryFlag);
      if (e instanceof LimitException limit && limit.mayPass()) {
        throw limit.saying("Group " + GroupKeys.split(key) + ": " + advice);
      }
      return new Outcome(key, tally, null, advice);
    }
  }

  long bytes() {
    return 500 + (topology == null ? 0 : topology.bytes());
  }
}
