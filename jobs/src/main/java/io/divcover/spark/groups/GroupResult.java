package io.divcover.spark.groups;

import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.limits.Terms;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import io.divcover.spark.Serialized;
import java.io.Serializable;
import java.util.function.Supplier;

/**
 * The result or the refusal of one group, in the form that a task sends to the driver.
 *
 * @param topology null if the group was refused
 */
record GroupResult(String key, ReadChecksum checksum, Serialized<Topology> topology, String failure)
    implements Serializable {
  /**
   * Analyses a group. A refusal that follows from its points is recorded. A heap that ran out is
   * not: that fails the task, for Spark to try again, or else the run.
   *
   * @param heap the heap of this process
   */
  static GroupResult of(
      String key, ReadChecksum checksum, Parameter heap, Supplier<Topology> analysis) {
    try {
      return new GroupResult(key, checksum, Serialized.packed(analysis.get()), null);
    } catch (BadInputException e) {
      return new GroupResult(key, checksum, null, e.messageIn(Terms.COMMAND_LINE));
    } catch (LimitException e) {
      LimitException here = e.amended(shortage -> shortage.moving(Parameter.DRIVER_HEAP, heap));
      if (here.isRetryable()) {
        throw here.after("Group " + GroupKeys.split(key) + ": ");
      }
      return new GroupResult(key, checksum, null, here.messageIn(Terms.COMMAND_LINE));
    }
  }

  long bytes() {
    return 500 + (topology == null ? 0 : topology.bytes());
  }
}
