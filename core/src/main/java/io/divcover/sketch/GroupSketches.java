package io.divcover.sketch;

import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Fold;
import io.divcover.rows.GroupKeys;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;

/** A sketch for each group. An input without groups has one, with no keys. Internal. */
public final class GroupSketches implements Serializable {
  private static final long serialVersionUID = 1;

  /** So that a stored sketch fits one array. */
  private static final long MOST_BYTES = 2_000_000_000L;

  private final MetricSpace space;
  private final boolean isGrid;

  /** By the joined keys. */
  private final HashMap<String, CloudSketch> clouds = new HashMap<>();

  private long bytes;

  /** The sketches of no points. */
  public GroupSketches(SketchSchema schema) {
    this(schema.space(), schema.isGrid());
  }

  /** The same for points of a space, as grids or as samples. */
  public GroupSketches(MetricSpace space, boolean isGrid) {
    this.space = space;
    this.isGrid = isGrid;
  }

  /** The one pass that sketches a cloud without groups. */
  public record Whole(SketchSchema schema) implements Fold<GroupSketches> {
    @Override
    public GroupSketches start() {
      return new GroupSketches(schema);
    }

    @Override
    public void add(GroupSketches sketches, double[] coordinates, int points) {
      sketches.add(List.of(), coordinates, points);
    }

    @Override
    public void merge(GroupSketches sketches, GroupSketches others) {
      sketches.merge(others);
    }

    @Override
    public long bytes() {
      MetricSpace space = schema.space();
      return (long) Double.BYTES * CloudSketch.sampleRows(space) * (space.dimensions() + 15);
    }

    @Override
    public boolean isLastPass() {
      return true;
    }
  }

  /** Adds the first {@code count} points of an array to a group. */
  public void add(List<String> keys, double[] coordinates, int count) {
    if (count > 0) {
      CloudSketch cloud =
          clouds.computeIfAbsent(joined(keys), key -> CloudSketch.empty(space, isGrid));
      long before = cloud.bytes();
      cloud.add(coordinates, count);
      grow(cloud.bytes() - before);
    }
  }

  /** Adds the points of a sketch to a group. The caller must not use that sketch again. */
  public void add(List<String> keys, CloudSketch other) {
    CloudSketch cloud = clouds.putIfAbsent(joined(keys), other);
    if (cloud == null) {
      grow(other.bytes());
    } else {
      long before = cloud.bytes();
      cloud.merge(other);
      grow(cloud.bytes() - before);
    }
  }

  /** Adds all the points of others, which the caller must not use again, and returns itself. */
  public GroupSketches merge(GroupSketches others) {
    others.clouds.forEach((key, cloud) -> add(GroupKeys.split(key), cloud));
    return this;
  }

  /** Makes the grids keep only so many cells, which no stored sketch may do. */
  public void limitTo(int cells) {
    clouds.values().forEach(cloud -> cloud.grid().limitTo(cells));
    bytes = clouds.values().stream().mapToLong(CloudSketch::bytes).sum();
  }

  /** The number of groups. */
  public int size() {
    return clouds.size();
  }

  /** The keys of the groups, in order. */
  public List<List<String>> keys() {
    return clouds.keySet().stream().map(GroupKeys::split).sorted(GroupKeys::compare).toList();
  }

  /** The sketch of a group; null if there is none. */
  public CloudSketch of(List<String> keys) {
    return clouds.get(joined(keys));
  }

  /** The points of all the groups. */
  public long points() {
    return clouds.values().stream().mapToLong(CloudSketch::points).sum();
  }

  /** About how much memory they take. */
  public long bytes() {
    return bytes;
  }

  /** A hash of all that it holds. */
  long fingerprint() {
    return clouds.entrySet().stream()
        .mapToLong(
            group ->
                HashCommon.murmurHash3(group.getValue().fingerprint() + group.getKey().hashCode()))
        .sum();
  }

  private static String joined(List<String> keys) {
    return GroupKeys.join(keys.toArray(String[]::new));
  }

  private void grow(long more) {
    bytes += more;
    GroupKeys.checkCount(clouds.size());
    long limit = Math.min(MOST_BYTES, MemoryBudget.available() / 2);
    if (clouds.size() > 1 && bytes > limit) {
      throw new LimitException(
          "Each group has a sketch of its own, and those of %s already take over %s. Sketch fewer groups at a time%s."
              .formatted(
                  Limits.count(clouds.size(), "group"),
                  Limits.megabytes((double) limit),
                  limit < MOST_BYTES ? ", or raise --driver-memory and --executor-memory" : ""));
    }
  }
}
