package io.divcover.spark.groups;

import io.divcover.rows.Batch;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.StreamedCloud;
import io.divcover.spark.TreeAggregation;
import java.io.Serializable;
import java.util.Iterator;

/** The sketches of an input's groups, or of all of it, from one read with no cache. */
public record SketchRead(GroupSketches sketches, ReadChecksum checksum) implements Serializable {
  private static final String PURPOSE = "read: sketch the points";

  /** Reads an input. */
  public static SketchRead of(CheckedInput input, SketchSchema schema, RunProgress progress) {
    if (schema.keyColumns().isEmpty()) {
      try (StreamedCloud cloud = new StreamedCloud(input, progress, false)) {
        return new SketchRead(
            cloud.fold(PURPOSE, new GroupSketches.Whole(schema)), cloud.checksum());
      }
    }
    SketchRead all =
        input.read(
            PURPOSE,
            progress,
            () ->
                TreeAggregation.aggregate(
                        input.batches(),
                        // The sketches of many groups are large, so only one goes to the driver.
                        Long.MAX_VALUE,
                        batches -> of(batches, schema),
                        SketchRead::plus)
                    .value());
    input.admit(all.checksum);
    return all;
  }

  private static SketchRead of(Iterator<Batch> batches, SketchSchema schema) {
    GroupSketches sketches = new GroupSketches(schema);
    ReadChecksum checksum = ReadChecksum.NONE;
    for (Shards shards = new Shards(schema.space(), batches); shards.hasNext(); ) {
      Shards.Shard shard = shards.next();
      checksum = checksum.plus(shard.checksum());
      if (shard.key() != null) {
        sketches.add(
            GroupKeys.split(shard.key()), shard.coordinates(), (int) shard.checksum().points());
      }
    }
    return new SketchRead(sketches, checksum);
  }

  private SketchRead plus(SketchRead other) {
    return new SketchRead(sketches.merge(other.sketches), checksum.plus(other.checksum));
  }
}
