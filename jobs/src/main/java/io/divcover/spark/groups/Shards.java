package io.divcover.spark.groups;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.divcover.metric.MetricSpace;
import io.divcover.rows.Batch;
import io.divcover.rows.GroupedPoints;
import io.divcover.rows.ReadChecksum;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;

/** A partition's rows sorted into shards by group, so that the shuffle moves arrays, not rows. */
final class Shards implements Iterator<Shards.Shard> {
  /**
   * Some points of one group.
   *
   * @param key null for the shard that only counts bad rows
   */
  @DefaultSerializer(JavaSerializer.class)
  record Shard(String key, double[] coordinates, ReadChecksum checksum) implements Serializable {}

  private final MetricSpace space;
  private final Iterator<Batch> batches;
  private final GroupedPoints groups;
  private final Queue<Shard> ready = new ArrayDeque<>();

  Shards(MetricSpace space, Iterator<Batch> batches) {
    this.space = space;
    this.batches = batches;
    groups = new GroupedPoints(space.dimensions());
  }

  @Override
  public boolean hasNext() {
    return !ready.isEmpty() || batches.hasNext();
  }

  @Override
  public Shard next() {
    if (ready.isEmpty()) {
      gather();
    }
    return ready.remove();
  }

  private void gather() {
    ReadChecksum leftOut = ReadChecksum.NONE;
    while (!groups.isFull() && batches.hasNext()) {
      Batch batch = batches.next();
      groups.add(batch);
      leftOut = leftOut.plus(batch.leftOut());
    }
    ready.add(new Shard(null, new double[0], leftOut));
    groups.drain((key, points) -> ready.add(shard(key, points)));
  }

  private Shard shard(String key, double[] points) {
    return new Shard(
        key, points, ReadChecksum.of(space, points, points.length / space.dimensions()));
  }
}
