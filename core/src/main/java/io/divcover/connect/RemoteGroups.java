package io.divcover.connect;

import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.limits.Limits;
import io.divcover.metric.MetricSpace;
import io.divcover.points.PointCloud;
import io.divcover.reading.GroupAnalyses;
import io.divcover.reading.TimedProgress;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * One analysis for each group of a remote DataFrame. A first read counts the groups. Many small
 * ones then go through one shuffle, and run whole on the workers. A few, and any that a worker has
 * no room for, come to this process. Each large group is a cloud of its own.
 */
final class RemoteGroups {
  /**
   * So few groups each get a large share of the effort of {@code barcode}, which needs more memory
   * than a worker has.
   */
  private static final int FEW = 8;

  private static final int GROUPS_PER_TASK = 50;

  private final RemoteRows rows;
  private final MetricSpace space;
  private final Settings settings;
  private final long small;
  private final Map<String, ReadChecksum> census;
  private final List<Group> done = new ArrayList<>();

  private RemoteGroups(RemoteRows rows, Settings settings, long small) {
    this.rows = rows;
    this.small = small;
    space = rows.good().space();
    census = rows.fold("read: count the groups", new GroupFolds.Census(space), false);
    this.settings = settings.forGroups(census.values().stream().mapToLong(ReadChecksum::points));
  }

  /**
   * The results, in the order of their keys.
   *
   * @param small the most coordinates of a group that is analysed in one process
   */
  static List<Group> of(RemoteRows rows, Settings settings, long small, TimedProgress progress) {
    RemoteGroups all = new RemoteGroups(rows, settings, small);
    progress.phase("groups");
    Set<String> large = new HashSet<>(all.census.keySet());
    large.removeIf(key -> all.coordinates(key) <= small);
    Set<String> rest = new HashSet<>(all.census.keySet());
    rest.removeAll(large);
    all.here(all.census.size() <= FEW || rest.isEmpty() ? rest : all.onWorkers(rest, large));
    large.forEach(all::alone);
    return GroupAnalyses.sorted(all.done);
  }

  private long coordinates(String key) {
    return census.get(key).points() * space.dimensions();
  }

  /** Analyses some groups on the workers, and returns those that they had no room for. */
  private Set<String> onWorkers(Set<String> keys, Set<String> others) {
    long coordinates = keys.stream().mapToLong(this::coordinates).sum();
    long tasks = Math.max(FEW, Math.max(keys.size() / GROUPS_PER_TASK, coordinates / small));
    Set<String> missing = new HashSet<>(keys);
    Set<String> left = new HashSet<>();
    rows.shuffle(
        "groups: analyse " + Limits.count(keys.size()) + " in tasks",
        new GroupStages.Deal(rows.good(), others),
        (int) Math.min(tasks, keys.size()),
        new GroupStages.Analyse(space, settings, census.size()),
        message -> {
          GroupStages.Outcome outcome = (GroupStages.Outcome) message;
          census.getOrDefault(outcome.key(), ReadChecksum.NONE).requireSame(outcome.checksum());
          missing.remove(outcome.key());
          if (outcome.group() == null) {
            left.add(outcome.key());
          } else {
            done.add(outcome.group());
          }
        });
    missing.forEach(key -> census.get(key).requireSame(ReadChecksum.NONE));
    return left;
  }

  /** Analyses some small groups in this process. Each read fetches as many as count as small. */
  private void here(Set<String> keys) {
    Deque<String> waiting = new ArrayDeque<>(keys);
    while (!waiting.isEmpty()) {
      Set<String> some = new HashSet<>();
      for (long room = small; !waiting.isEmpty() && coordinates(waiting.peek()) <= room; ) {
        room -= coordinates(waiting.peek());
        some.add(waiting.remove());
      }
      List<GroupAnalyses.Member> members = new ArrayList<>();
      rows.fold(
              "groups: fetch " + Limits.count(some.size()),
              new GroupFolds.Fetch(space.dimensions(), some),
              false)
          .forEach(
              (key, arrays) -> members.add(member(key, threads -> FewPoints.cloud(space, arrays))));
      done.addAll(GroupAnalyses.of(members, settings, census.size()));
    }
  }

  private void alone(String key) {
    RemoteRows own = rows.ofGroup(key, census.get(key));
    done.addAll(
        GroupAnalyses.of(
            List.of(member(key, threads -> new RemoteCloud(own, small))), settings, census.size()));
    own.requireUnchanged();
  }

  private GroupAnalyses.Member member(String key, IntFunction<PointCloud> cloud) {
    return new GroupAnalyses.Member(GroupKeys.split(key), census.get(key).points(), cloud);
  }
}
