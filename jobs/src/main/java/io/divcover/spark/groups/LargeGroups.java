package io.divcover.spark.groups;

import io.divcover.rows.Batch;
import io.divcover.rows.ReadChecksum;
import io.divcover.spark.TreeAggregation;
import io.divcover.spark.groups.Shards.Shard;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The groups that are too large for one task, shuffled once so that each has partitions of its own.
 */
final class LargeGroups {
  private static final int PARTITION_COORDINATES = 1_000_000;
  private static final int PIECE_COORDINATES = 1 << 15;

  /** Each group's first partition, and how many it has. */
  private final HashMap<String, int[]> ranges = new HashMap<>();

  private final JavaRDD<Batch> shuffled;

  /** Shuffles the shards of the groups in a map, which must not be empty. */
  LargeGroups(JavaRDD<Shard> shards, Map<String, ReadChecksum> byKey, int width) {
    int partitions = 0;
    for (Map.Entry<String, ReadChecksum> group : byKey.entrySet()) {
      long full = group.getValue().points() * width / PARTITION_COORDINATES + 1;
      // Beyond a few tasks a core, larger partitions serve better than more.
      int count =
          (int) Math.min(full, Math.max(full / 32, 2L * shards.context().defaultParallelism()));
      ranges.put(group.getKey(), new int[] {partitions, count});
      partitions += count;
    }
    HashMap<String, int[]> places = ranges;
    shuffled =
        shards
            .filter(shard -> places.containsKey(shard.key()))
            .flatMapToPair(shard -> pieces(shard, places.get(shard.key()), width))
            .partitionBy(new HashPartitioner(partitions))
            .values()
            .map(points -> new Batch(points, points.length / width, null, 0, null));
  }

  /** One group's points. Reading them touches no other group's. */
  JavaRDD<Batch> of(String key) {
    int[] range = ranges.get(key);
    BitSet own = new BitSet();
    own.set(range[0], range[0] + range[1]);
    return TreeAggregation.only(shuffled, own);
  }

  /**
   * Splits a shard over its group's partitions. The first partition follows from the checksum, so a
   * retried task sends each piece to the same place.
   */
  private static Iterator<Tuple2<Integer, double[]>> pieces(Shard shard, int[] range, int width) {
    double[] points = shard.coordinates();
    int step = Math.max(1, PIECE_COORDINATES / width) * width;
    return IntStream.range(0, (points.length + step - 1) / step)
        .mapToObj(
            piece ->
                new Tuple2<>(
                    range[0] + Math.floorMod(shard.checksum().checksum() + piece, range[1]),
                    Arrays.copyOfRange(
                        points, piece * step, Math.min(points.length, (piece + 1) * step))))
        .iterator();
  }
}
