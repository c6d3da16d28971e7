package io.divcover.rows;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Sorts some batches' points by group, so that a shuffle moves arrays, not rows. Internal. */
public final class GroupedPoints {
  private static final int FULL = 1 << 21;

  private final int width;
  private final Map<String, DoubleArrayList> groups = new HashMap<>();
  private long coordinates;

  public GroupedPoints(int width) {
    this.width = width;
  }

  /** Adds the rows of a batch, all of whose keys are those of groups. */
  public void add(Batch batch) {
    DoubleArrayList group = null;
    for (int row = 0; row < batch.rows(); row++) {
      if (row == 0 || !Arrays.equals(batch.keys()[row], batch.keys()[row - 1])) {
        group =
            groups.computeIfAbsent(GroupKeys.join(batch.keys()[row]), k -> new DoubleArrayList());
      }
      group.addElements(group.size(), batch.coordinates(), row * width, width);
    }
    coordinates += (long) batch.rows() * width;
  }

  /** Whether it holds enough, so that the caller should {@link #drain} it. */
  public boolean isFull() {
    return coordinates >= FULL;
  }

  /** Hands over each group's joined keys and points, and forgets them. */
  public void drain(BiConsumer<String, double[]> shards) {
    groups.forEach((key, points) -> shards.accept(key, points.toDoubleArray()));
    groups.clear();
    coordinates = 0;
  }
}
