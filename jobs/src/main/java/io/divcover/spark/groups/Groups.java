package io.divcover.spark.groups;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.points.BlockBuilder;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import io.divcover.spark.BoundedFetch;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.Serialized;
import io.divcover.spark.SparkCloud;
import io.divcover.spark.TreeAggregation;
import io.divcover.spark.groups.Shards.Shard;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * One analysis per group. Unless they are {@link FewGroups}, a first pass caches the points by
 * group and counts them. All the small groups then go through one shuffle and run whole inside
 * tasks; the large ones go through another, and each becomes a {@link SparkCloud} of its own. Both
 * ways run the same code, so a group gives what it gives alone, unless {@code barcode} shares out
 * its effort.
 *
 * @param outcomes in the order of their keys
 * @param checksum that of all the rows, each {@link ReadChecksum#inGroup} its own
 */
public record Groups(List<Group> outcomes, ReadChecksum checksum) {
  private static final int GROUPS_PER_TASK = 50;

  /**
   * What fits in memory.
   *
   * @param fewGroups the most groups whose grids the driver analyses
   * @param smallCoordinates the most coordinates of a group that runs inside a task
   * @param heldBytes the results that the driver keeps off its disk
   */
  public record Sizes(int fewGroups, long smallCoordinates, long heldBytes) {
    /** 32 groups, 32 MB of points, and a tenth of the heap. */
    public static Sizes usual() {
      return new Sizes(32, 4_000_000, Runtime.getRuntime().maxMemory() / 10);
    }
  }

  /** The bad rows that were left out. */
  public long skippedRows() {
    return checksum.skipped();
  }

  /** Analyses every group. */
  public static Groups analyse(
      CheckedInput checkedInput, Settings settings, RunProgress progress, Sizes sizes) {
    return FewGroups.analyse(checkedInput, settings, sizes.fewGroups, progress)
        .orElseGet(() -> shuffled(checkedInput, settings, progress, sizes));
  }

  private static Groups shuffled(
      CheckedInput checkedInput, Settings settings, RunProgress progress, Sizes sizes) {
    MetricSpace space = checkedInput.space();
    JavaRDD<Shard> shards =
        checkedInput.batches().mapPartitions(batches -> new Shards(space, batches));
    shards.persist(StorageLevel.MEMORY_AND_DISK()).setName("divcover groups");
    try {
      HashMap<String, ReadChecksum> small =
          checkedInput.read(
              "read: count the groups",
              progress,
              () ->
                  TreeAggregation.aggregate(
                          shards, TreeAggregation.ANSWER_BYTES, Groups::countByKey, Groups::merge)
                      .value());
      ReadChecksum all =
          small.entrySet().stream()
              .map(
                  group ->
                      group.getKey() == null
                          ? group.getValue()
                          : group.getValue().inGroup(group.getKey()))
              .reduce(ReadChecksum.NONE, ReadChecksum::plus);
      checkedInput.admit(all);
      small.remove(null);
      Work work =
          new Work(
              space,
              settings.forGroups(small.values().stream().mapToLong(ReadChecksum::points)),
              small.size());
      HashMap<String, ReadChecksum> large = new HashMap<>(small);
      large
          .values()
          .removeIf(checksum -> checksum.points() * space.dimensions() <= sizes.smallCoordinates);
      small.keySet().removeAll(large.keySet());
      progress.phase("groups");
      TopologyStore store = new TopologyStore(sizes.heldBytes);
      if (!large.isEmpty()) {
        LargeGroups apart = new LargeGroups(shards, large, space.dimensions());
        large.forEach(
            (key, checksum) ->
                store.put(
                    work.onCluster(key, checksum, checkedInput.with(apart.of(key)), progress)));
        progress.phase("groups");
      }
      if (!small.isEmpty()) {
        analyseSmall(
            shards.filter(p -> p.key() != null && !large.containsKey(p.key())),
            small,
            work,
            progress,
            store);
      }
      return new Groups(store.groups(), all);
    } finally {
      shards.unpersist(true);
    }
  }

  private static void analyseSmall(
      JavaRDD<Shard> shards,
      Map<String, ReadChecksum> byKey,
      Work work,
      RunProgress progress,
      TopologyStore store) {
    long coordinates = sum(byKey.values()).points() * work.space.dimensions();
    long tasks =
        Math.max(
            Math.max(byKey.size() / GROUPS_PER_TASK, 4 * shards.context().defaultParallelism()),
            coordinates / Sizes.usual().smallCoordinates);
    Parameter heap = shards.context().isLocal() ? Parameter.DRIVER_HEAP : Parameter.EXECUTOR_HEAP;
    JavaRDD<Serialized<GroupResult>> outcomes =
        shards
            .groupBy(Shard::key, (int) Math.min(tasks, byKey.size()))
            .values()
            .map(group -> Serialized.packed(work.inTask(group, heap)))
            .persist(StorageLevel.DISK_ONLY())
            .setName("divcover barcodes");
    try {
      String purpose = "groups: analyse " + Limits.count(byKey.size()) + " in tasks";
      Set<String> missing = new HashSet<>(byKey.keySet());
      progress.job(
          purpose,
          () -> {
            BoundedFetch.fetch(
                outcomes,
                outcome -> {
                  byKey
                      .getOrDefault(outcome.key(), ReadChecksum.NONE)
                      .requireSame(outcome.checksum());
                  missing.remove(outcome.key());
                  store.put(outcome);
                });
            return store;
          });
      missing.forEach(key -> byKey.get(key).requireSame(ReadChecksum.NONE));
    } finally {
      outcomes.unpersist(true);
    }
  }

  /** The analysis of one of so many groups. */
  private record Work(MetricSpace space, Settings settings, int groups) implements Serializable {
    GroupResult inTask(Iterable<Shard> group, Parameter heap) {
      BlockBuilder builder = new BlockBuilder(space);
      ReadChecksum checksum = ReadChecksum.NONE;
      String key = null;
      for (Shard shard : group) {
        builder.add(shard.coordinates(), 0, (int) shard.checksum().points());
        checksum = checksum.plus(shard.checksum());
        key = shard.key();
      }
      PointCloud cloud = new MemoryCloud(space, List.of(builder.build()));
      String own = key;
      return GroupResult.of(key, checksum, heap, () -> analyse(own, cloud, Progress.NONE, 1));
    }

    private Topology analyse(String key, PointCloud cloud, Progress progress, int threads) {
      Topology topology =
          Analysis.ofGroup(cloud, GroupKeys.split(key), settings, progress, threads, groups);
      return Boolean.TRUE.equals(settings.get(SharedOptions.KEEP_SITES))
          ? topology
          : topology.amongGroups(groups);
    }

    GroupResult onCluster(
        String key, ReadChecksum checksum, CheckedInput points, RunProgress progress) {
      try (SparkCloud cloud = SparkCloud.load(points, progress)) {
        checksum.requireSame(cloud.checksum());
        int threads = Runtime.getRuntime().availableProcessors();
        return GroupResult.of(
            key, checksum, Parameter.DRIVER_HEAP, () -> analyse(key, cloud, progress, threads));
      }
    }
  }

  private static ReadChecksum sum(Collection<ReadChecksum> checksums) {
    return checksums.stream().reduce(ReadChecksum.NONE, ReadChecksum::plus);
  }

  private static HashMap<String, ReadChecksum> countByKey(Iterator<Shard> shards) {
    HashMap<String, ReadChecksum> byKey = new HashMap<>();
    shards.forEachRemaining(shard -> count(byKey, shard.key(), shard.checksum()));
    return byKey;
  }

  private static HashMap<String, ReadChecksum> merge(
      HashMap<String, ReadChecksum> byKey, HashMap<String, ReadChecksum> other) {
    other.forEach((key, checksum) -> count(byKey, key, checksum));
    return byKey;
  }

  private static void count(
      HashMap<String, ReadChecksum> byKey, String key, ReadChecksum checksum) {
    byKey.merge(key, checksum, ReadChecksum::plus);
    // One entry may be that of the bad rows, which is no group.
    GroupKeys.checkCount(byKey.size() - 1);
  }
}
