package io.divcover.spark;

import io.divcover.metric.MetricSpace;
import io.divcover.points.BottomUpJob;
import io.divcover.rows.Batch;
import io.divcover.rows.ReadChecksum;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple2;

/**
 * The map side of the shuffle for a {@link BottomUpJob}. It sends one partition's points to their
 * leaves, and then sends every leaf the checksum of the whole partition. Points travel as {@code
 * double[]}, and a checksum as {@code long[]}.
 */
final class LeafShuffle implements Iterator<Tuple2<Integer, Object>> {
  private final Iterator<Batch> batches;
  private final BottomUpJob<?> job;
  private final MetricSpace space;
  private final LongAccumulator bytes;
  private final Queue<Tuple2<Integer, Object>> ready = new ArrayDeque<>();
  private ReadChecksum checksum = ReadChecksum.NONE;
  private int leavesWithoutChecksum;

  LeafShuffle(
      Iterator<Batch> batches,
      BottomUpJob<?> job,
      MetricSpace space,
      int leaves,
      LongAccumulator bytes) {
    this.batches = batches;
    this.job = job;
    this.space = space;
    this.bytes = bytes;
    leavesWithoutChecksum = leaves;
  }

  /**
   * The points that one leaf received. At their end the iterator throws, unless the partitions'
   * checksums add up to the expected one.
   */
  static Iterator<double[]> checked(Iterator<Object> dealt, ReadChecksum expected) {
    return new Iterator<>() {
      private ReadChecksum sum = ReadChecksum.NONE;
      private double[] points;

      @Override
      public boolean hasNext() {
        while (points == null && dealt.hasNext()) {
          Object item = dealt.next();
          if (item instanceof long[] part) {
            sum = sum.plus(ReadChecksum.of(part[0], part[1]));
          } else {
            points = (double[]) item;
          }
        }
        if (points == null) {
          expected.requireSame(sum);
        }
        return points != null;
      }

      @Override
      public double[] next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        double[] next = points;
        points = null;
        return next;
      }
    };
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && batches.hasNext()) {
      Batch batch = batches.next();
      checksum = checksum.plus(ReadChecksum.of(space, batch.coordinates(), batch.rows()));
      job.deal(batch.coordinates(), batch.rows(), this::send);
    }
    if (ready.isEmpty() && leavesWithoutChecksum > 0 && checksum.points() > 0) {
      ready.add(
          new Tuple2<>(
              --leavesWithoutChecksum, new long[] {checksum.points(), checksum.checksum()}));
    }
    return !ready.isEmpty();
  }

  @Override
  public Tuple2<Integer, Object> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void send(double[] points, int leaf) {
    bytes.add((long) Double.BYTES * points.length);
    ready.add(new Tuple2<>(leaf, points));
  }
}
