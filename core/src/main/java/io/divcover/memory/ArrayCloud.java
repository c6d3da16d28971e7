package io.divcover.memory;

import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Workers;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.points.Fold;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Some rows of an array as a cloud that answers on several threads. A fold reads the array as it
 * is, and the points are sorted into blocks only once another query needs that.
 */
final class ArrayCloud implements PointCloud {
  /** The coordinates that a fold takes at a time, and the most in a block. */
  private static final int BATCH = 1 << 16;

  private static final int BLOCK = 1 << 20;

  private final MetricSpace space;
  private final double[] coordinates;
  private final int[] rows;
  private final Workers workers;
  private Block[] blocks;

  ArrayCloud(MetricSpace space, double[] coordinates, int[] rows, int threads) {
    this.space = space;
    this.coordinates = coordinates;
    this.rows = rows;
    workers = new Workers(threads);
  }

  @Override
  public MetricSpace space() {
    return space;
  }

  @Override
  public long size() {
    return rows.length;
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    // Each thread fills an answer of its own, which pays only for many points.
    Workers some = new Workers(parts(BLOCK) > 1 ? workers.threads() : 1);
    return merged(
        some,
        fold,
        parts(BATCH),
        (answer, part) -> {
          double[] points = part(part, BATCH);
          fold.add(answer, points, points.length / space.dimensions());
        });
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    Block[] all = blocks();
    return merged(workers, query, all.length, (answer, block) -> query.add(answer, all[block]));
  }

  @Override
  public Capacity capacity() {
    return new Capacity(MemoryBudget.available(), workers.threads(), workers.threads());
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    Block[] all = blocks();
    Block[] rewritten = new Block[all.length];
    workers.run(all.length, () -> block -> rewritten[block] = rewrite.apply(all[block]));
    return new MemoryCloud(into, List.of(rewritten));
  }

  @Override
  public void close() {
    blocks = null;
  }

  private Block[] blocks() {
    if (blocks == null) {
      Block[] built = new Block[parts(BLOCK)];
      workers.run(
          built.length,
          () ->
              part -> {
                double[] points = part(part, BLOCK);
                BlockBuilder builder = new BlockBuilder(space);
                builder.add(points, 0, points.length / space.dimensions());
                built[part] = builder.build();
              });
      blocks = built;
    }
    return blocks;
  }

  private int parts(int numbers) {
    return (rows.length - 1) / rowsOfPart(numbers) + 1;
  }

  private int rowsOfPart(int numbers) {
    return Math.max(1, numbers / space.dimensions());
  }

  /** The points of one of the parts that have about so many numbers each. */
  private double[] part(int part, int numbers) {
    int width = space.dimensions();
    int first = part * rowsOfPart(numbers);
    int count = Math.min(rowsOfPart(numbers), rows.length - first);
    if (rows[first + count - 1] - rows[first] == count - 1) {
      return Arrays.copyOfRange(coordinates, rows[first] * width, (rows[first] + count) * width);
    }
    double[] points = new double[count * width];
    for (int i = 0; i < count; i++) {
      System.arraycopy(coordinates, rows[first + i] * width, points, i * width, width);
    }
    return points;
  }

  private static <R extends Serializable> R merged(
      Workers threads, Query<R> query, int parts, ObjIntConsumer<R> add) {
    List<R> answers = Collections.synchronizedList(new ArrayList<>());
    threads.run(
        parts,
        () -> {
          R answer = query.start();
          answers.add(answer);
          return part -> add.accept(answer, part);
        });
    answers.stream().skip(1).forEach(other -> query.merge(answers.get(0), other));
    return answers.get(0);
  }
}
