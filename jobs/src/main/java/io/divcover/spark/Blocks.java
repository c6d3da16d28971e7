package io.divcover.spark;

import io.divcover.metric.MetricSpace;
import io.divcover.points.BlockBuilder;
import io.divcover.rows.Batch;
import io.divcover.rows.ReadChecksum;
import java.util.Iterator;

/** A partition's batches as blocks, built one at a time so that Spark can spill between them. */
final class Blocks implements Iterator<CachedBlock> {
  private final BlockBuilder builder;
  private final Iterator<Batch> batches;

  Blocks(MetricSpace space, Iterator<Batch> batches) {
    builder = new BlockBuilder(space);
    this.batches = batches;
  }

  @Override
  public boolean hasNext() {
    return batches.hasNext();
  }

  @Override
  public CachedBlock next() {
    ReadChecksum leftOut = ReadChecksum.NONE;
    do {
      Batch batch = batches.next();
      builder.add(batch.coordinates(), 0, batch.rows());
      leftOut = leftOut.plus(batch.leftOut());
    } while (!builder.isFull() && batches.hasNext());
    return new CachedBlock(builder.build(), leftOut);
  }
}
