package io.divcover.connect;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.rows.Batch;
import io.divcover.rows.GroupedPoints;
import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * A pass over the good rows, with their keys, into an answer that merges.
 *
 * @param <R> a mutable partial answer
 */
interface RowFold<R extends Serializable> extends Serializable {
  /** The answer for no rows. */
  R start();

  /** What adds the rows of one partition to an answer. */
  Intake into(R answer);

  /** Adds the second answer to the first. */
  void merge(R answer, R other);

  /** Takes the rows of one partition. */
  interface Intake {
    void add(Batch batch);

    /** Deals with the rows that it has held back. */
    default void end() {}

    /** One that hands over the points by group: its joined keys, and some of its points. */
    static Intake byGroup(int width, BiConsumer<String, double[]> shards) {
      GroupedPoints held = new GroupedPoints(width);
      return new Intake() {
        @Override
        public void add(Batch batch) {
          held.add(batch);
          if (held.isFull()) {
            end();
          }
        }

        @Override
        public void end() {
          held.drain(shards);
        }
      };
    }

    /** One that hands over the points in indexed blocks. */
    static Intake inBlocks(MetricSpace space, Consumer<Block> blocks) {
      BlockBuilder builder = new BlockBuilder(space);
      return new Intake() {
        @Override
        public void add(Batch batch) {
          builder.add(batch.coordinates(), 0, batch.rows());
          if (builder.isFull()) {
            end();
          }
        }

        @Override
        public void end() {
          Block block = builder.build();
          if (block.size() > 0) {
            blocks.accept(block);
          }
        }
      };
    }
  }
}
