package io.divcover.testing;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A cloud shuffled into uneven blocks, some empty, whose answers are made apart and merged. */
public record ScatteredCloud(MetricSpace space, List<Block> blocks) implements PointCloud {
  /** Scatters points. */
  public static ScatteredCloud of(MetricSpace space, double[][] points, Random random) {
    double[][] shuffled = RandomClouds.shuffled(random, points);
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < points.length; ) {
      int to = Math.min(points.length, from + random.nextInt(2 + points.length / 2));
      blocks.add(BlockBuilder.index(space, Arrays.copyOfRange(shuffled, from, to)));
      from = to;
    }
    return new ScatteredCloud(space, blocks);
  }

  @Override
  public long size() {
    return blocks.stream().mapToLong(Block::size).sum();
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    R all = query.start();
    for (Block block : blocks) {
      R answer = query.start();
      query.add(answer, block);
      query.merge(all, shipped(answer));
    }
    return all;
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    return new ScatteredCloud(into, blocks.stream().map(rewrite::apply).toList());
  }

  @Override
  public void close() {}

  /** A copy of an answer, as it arrives from another machine. */
  @SuppressWarnings("unchecked")
  public static <R extends Serializable> R shipped(R answer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(answer);
      out.flush();
      return (R) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
