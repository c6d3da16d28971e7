package io.divcover.spark.groups;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.input.Batch;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;
import io.divcover.metric.MetricSpace;
import io.divcover.points.BlockBuilder;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.spark.Intake;
import io.divcover.spark.Monitor;
import io.divcover.spark.Parcel;
import io.divcover.spark.SparkCloud;
import io.divcover.spark.Tally;
import io.divcover.spark.Trees;
import io.divcover.spark.groups.Shards.Shard;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * One analysis per group. A first pass caches the points by group and counts them. All the small
 * groups then go through one shuffle and run whole inside tasks; each large one becomes a {@link
 * SparkCloud} of its own. Both ways run the same code, so a group gives what it gives alone, unless
 * {@code barcode} shares out its effort.
 *
 * @param outcomes in the order of their keys
 */
public record Groups(List<Group> outcomes, long skippedRows) {
  /** The most coordinates of a group that runs inside a task: 32 MB. */
  public static final long SMALL_COORDINATES = 4_000_000;

  private static final int GROUPS_PER_TASK = 50;

  /** Analyses every group; those of more than the given coordinates take the distributed path. */
  public static Groups analyse(
      Intake intake, Settings settings, Monitor monitor, long smallCoordinates) {
    MetricSpace space = intake.space();
    JavaRDD<Shard> shards = intake.batches().mapPartitions(batches -> new Shards(space, batches));
    shards.persist(StorageLevel.MEMORY_AND_DISK()).setName("divcover groups");
    try {
      HashMap<String, Tally> census =
          monitor.job(
              "read: count the groups",
              () -> Trees.aggregate(shards, Groups::census, Groups::merge).value());
      Tally all = census.values().stream().reduce(Tally.NONE, Tally::plus);
      intake.admit(all);
      census.remove(null);
      Set<String> large = new HashSet<>(census.keySet());
      large.removeIf(key -> census.get(key).points() * space.dimensions() <= smallCoordinates);
      int count = census.size();
      monitor.phase("groups");
      List<Group> outcomes = new ArrayList<>();
      for (String key : large) {
        JavaRDD<Batch> batches =
            shards
                .filter(shard -> key.equals(shard.key()))
                .map(p -> new Batch(p.coordinates(), (int) p.tally().points(), null, 0, null));
        try (SparkCloud cloud =
            SparkCloud.load(new Intake(intake.source(), space, batches), monitor)) {
          int threads = Runtime.getRuntime().availableProcessors();
          outcomes.add(
              outcome(
                  key, cloud, () -> Analysis.ofGroup(cloud, settings, monitor, threads, count)));
        }
      }
      census.keySet().removeAll(large);
      monitor.phase("groups");
      if (!census.isEmpty()) {
        JavaRDD<Shard> small = shards.filter(p -> p.key() != null && !large.contains(p.key()));
        outcomes.addAll(analyseSmall(small, census, space, settings, monitor, count));
      }
      if (!large.isEmpty()) {
        all.requireSame(
            monitor.job("groups: check the input", () -> Tally.sum(shards.map(Shard::tally))));
      }
      outcomes.sort((a, b) -> GroupKeys.compare(a.keys(), b.keys()));
      return new Groups(outcomes, all.skipped());
    } finally {
      shards.unpersist(true);
    }
  }

  private static List<Group> analyseSmall(
      JavaRDD<Shard> shards,
      HashMap<String, Tally> census,
      MetricSpace space,
      Settings settings,
      Monitor monitor,
      int groups) {
    Tally expected = census.values().stream().reduce(Tally.NONE, Tally::plus);
    long tasks =
        Math.max(
            Math.max(census.size() / GROUPS_PER_TASK, 4 * shards.context().defaultParallelism()),
            expected.points() * space.dimensions() / SMALL_COORDINATES);
    JavaRDD<Parcel<Done>> results =
        shards
            .groupBy(Shard::key, (int) Math.min(tasks, census.size()))
            .values()
            .map(group -> Parcel.packed(analyseWhole(group, space, settings, groups)));
    String purpose = "groups: analyse " + Limits.count(census.size()) + " in tasks";
    List<Done> done = monitor.job(purpose, results::collect).stream().map(Parcel::value).toList();
    expected.requireSame(done.stream().map(Done::tally).reduce(Tally.NONE, Tally::plus));
    return done.stream().map(Done::outcome).toList();
  }

  private record Done(Group outcome, Tally tally) implements Serializable {}

  private static Done analyseWhole(
      Iterable<Shard> group, MetricSpace space, Settings settings, int groups) {
    BlockBuilder builder = new BlockBuilder(space);
    Tally tally = Tally.NONE;
    String key = null;
    for (Shard shard : group) {
      builder.add(shard.coordinates(), 0, (int) shard.tally().points());
      tally = tally.plus(shard.tally());
      key = shard.key();
    }
    PointCloud cloud = new MemoryCloud(space, List.of(builder.build()));
    return new Done(
        outcome(key, cloud, () -> Analysis.ofGroup(cloud, settings, Progress.NONE, 1, groups)),
        tally);
  }

  private static Group outcome(String key, PointCloud cloud, Supplier<Topology> analysis) {
    try {
      return new Group(GroupKeys.split(key), cloud.size(), analysis.get().withoutSites(), null);
    } catch (LimitException | BadInputException e) {
      return new Group(GroupKeys.split(key), cloud.size(), null, e.getMessage());
    }
  }

  private static HashMap<String, Tally> census(Iterator<Shard> shards) {
    HashMap<String, Tally> census = new HashMap<>();
    shards.forEachRemaining(shard -> count(census, shard.key(), shard.tally()));
    return census;
  }

  private static HashMap<String, Tally> merge(
      HashMap<String, Tally> census, HashMap<String, Tally> other) {
    other.forEach((key, tally) -> count(census, key, tally));
    return census;
  }

  private static void count(HashMap<String, Tally> census, String key, Tally tally) {
    census.merge(key, tally, Tally::plus);
    if (census.size() > Limits.GROUPS + 1) {
      throw new LimitException(
          "There are more than %s groups, the limit. Choose coarser --group-by columns."
              .formatted(Limits.count(Limits.GROUPS)));
    }
  }
}
