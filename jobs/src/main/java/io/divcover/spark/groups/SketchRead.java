package io.divcover.spark.groups;

import io.divcover.metric.MetricSpace;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.StreamedCloud;
import io.divcover.spark.TreeAggregation;
import java.io.Serializable;
import java.util.Optional;

/**
 * The sketches of an input's groups, or of all of it, from one read with no cache.
 *
 * @param checksum with groups, each {@link ReadChecksum#inGroup} its own
 */
public record SketchRead(GroupSketches sketches, ReadChecksum checksum) implements Serializable {
  private static final String PURPOSE = "read: sketch the points";
  private static final SketchRead GIVEN_UP = new SketchRead(null, ReadChecksum.NONE);

  /** Looks at the sketches whenever they have grown, and may make them coarser. */
  interface Limit extends Serializable {
    /** False ends the read. */
    boolean admits(GroupSketches sketches);
  }

  /** Reads an input. */
  public static SketchRead of(CheckedInput input, SketchSchema schema, RunProgress progress) {
    if (schema.keyColumns().isEmpty()) {
      try (StreamedCloud cloud = new StreamedCloud(input, progress, false)) {
        return new SketchRead(
            cloud.fold(PURPOSE, new GroupSketches.Whole(schema)), cloud.checksum());
      }
    }
    // The sketches of many groups are large, so only one answer goes to the driver.
    return ofGroups(input, schema.isGrid(), Long.MAX_VALUE, any -> true, progress).orElseThrow();
  }

  /**
   * Reads an input that has groups; empty if a limit ends that.
   *
   * @param bytes the size to expect of one task's answer
   */
  static Optional<SketchRead> ofGroups(
      CheckedInput input, boolean grids, long bytes, Limit limit, RunProgress progress) {
    MetricSpace space = input.space();
    SketchRead all =
        input.read(
            PURPOSE,
            progress,
            () ->
                TreeAggregation.aggregate(
                        TreeAggregation.inFewTasks(input.batches()),
                        bytes,
                        batches ->
                            of(new Shards(space, batches), new GroupSketches(space, grids), limit),
                        (some, others) -> some.plus(others, limit))
                    .value());
    if (all.sketches == null) {
      return Optional.empty();
    }
    input.admit(all.checksum);
    return Optional.of(all);
  }

  private static SketchRead of(Shards shards, GroupSketches sketches, Limit limit) {
    ReadChecksum checksum = ReadChecksum.NONE;
    while (shards.hasNext()) {
      Shards.Shard shard = shards.next();
      if (shard.key() == null) {
        checksum = checksum.plus(shard.checksum());
        continue;
      }
      checksum = checksum.plus(shard.checksum().inGroup(shard.key()));
      sketches.add(
          GroupKeys.split(shard.key()), shard.coordinates(), (int) shard.checksum().points());
      if (!limit.admits(sketches)) {
        return GIVEN_UP;
      }
    }
    return new SketchRead(sketches, checksum);
  }

  private SketchRead plus(SketchRead other, Limit limit) {
    return sketches != null
            && other.sketches != null
            && limit.admits(sketches.merge(other.sketches))
        ? new SketchRead(sketches, checksum.plus(other.checksum))
        : GIVEN_UP;
  }
}
