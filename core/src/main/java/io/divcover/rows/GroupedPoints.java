package io.divcover.rows;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenCustomHashMap;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiConsumer;

/** Sorts some batches' points by group, so that a shuffle moves arrays, not rows. Internal. */
public final class GroupedPoints {
  private static final int FULL = 1 << 21;
  private static final int KEPT = 1 << 12;

  private final int width;
  private final Map<String[], DoubleArrayList> groups =
      new Object2ObjectOpenCustomHashMap<>(1024, new SameKeys());
  private long coordinates;

  /** Quick where a reader gives all the rows of a group the same array. */
  private static final class SameKeys implements Hash.Strategy<String[]> {
    @Override
    public int hashCode(String[] keys) {
      int hash = 0;
      for (String key : keys) {
        hash = 31 * hash + (key == null ? 0 : key.hashCode());
      }
      return hash;
    }

    @Override
    public boolean equals(String[] some, String[] others) {
      return others != null && Arrays.equals(some, others);
    }
  }

  public GroupedPoints(int width) {
    this.width = width;
  }

  /** Adds the rows of a batch, all of whose keys are those of groups. */
  public void add(Batch batch) {
    for (int row = 0; row < batch.rows(); row++) {
      DoubleArrayList group = groups.get(batch.keys()[row]);
      if (group == null) {
        group = new DoubleArrayList();
        groups.put(batch.keys()[row], group);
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
    groups.forEach(
        (keys, points) -> {
          if (!points.isEmpty()) {
            shards.accept(GroupKeys.join(keys), points.toDoubleArray());
          }
        });
    // A list that was well used will probably be so again.
    groups
        .values()
        .removeIf(points -> points.size() < Math.max(KEPT, points.elements().length / 4));
    groups.values().forEach(DoubleArrayList::clear);
    coordinates = 0;
  }
}
