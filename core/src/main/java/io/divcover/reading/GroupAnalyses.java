package io.divcover.reading;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;
import io.divcover.limits.Terms;
import io.divcover.limits.Workers;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.points.PointCloud;
import io.divcover.rows.GroupKeys;
import io.divcover.sketch.CloudSketch;
import io.divcover.sketch.GroupSketches;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Analyses the groups of a run on the threads of this process. Internal. */
public final class GroupAnalyses {
  /**
   * A group that is to be analysed.
   *
   * @param cloud gives its points, for work on so many threads
   */
  public record Member(List<String> keys, long points, IntFunction<PointCloud> cloud) {}

  private GroupAnalyses() {}

  /** The results of groups that were sketched, for an analysis in some space. */
  public static List<Group> of(
      GroupSketches sketches, MetricSpace space, Settings settings, TimedProgress progress) {
    List<Member> members = new ArrayList<>();
    for (List<String> keys : sketches.keys()) {
      CloudSketch own = sketches.of(keys);
      members.add(new Member(keys, own.points(), threads -> own.cloud(space)));
    }
    return of(members, settings, progress);
  }

  /** Their results, in the order of their keys. */
  public static List<Group> of(List<Member> members, Settings settings, TimedProgress progress) {
    progress.phase("groups");
    progress.report("groups: analyse " + Limits.count(members.size()));
    return sorted(
        of(
            members,
            settings.forGroups(members.stream().mapToLong(Member::points)),
            members.size()));
  }

  /** The results of some of a run's groups, of which it has so many in all. */
  public static List<Group> of(List<Member> members, Settings settings, int all) {
    int threads = Runtime.getRuntime().availableProcessors();
    Group[] groups = new Group[members.size()];
    int threadsOfEach = Math.max(1, threads / groups.length);
    new Workers(threads)
        .run(
            groups.length,
            () ->
                g ->
                    groups[g] =
                        group(
                            members.get(g),
                            settings,
                            threadsOfEach,
                            all,
                            LimitException::isRetryable));
    return List.of(groups);
  }

  /** Some groups in the order of their keys. */
  public static List<Group> sorted(List<Group> groups) {
    return groups.stream().sorted((a, b) -> GroupKeys.compare(a.keys(), b.keys())).toList();
  }

  /**
   * Analyses one of so many groups. A refusal that follows from its points is recorded.
   *
   * @param isThrown picks the refusals that do not, such as a heap that ran out
   */
  public static Group group(
      Member member,
      Settings settings,
      int threads,
      int groups,
      Predicate<LimitException> isThrown) {
    try {
      Topology topology =
          Analysis.ofGroup(
                  member.cloud.apply(threads),
                  member.keys,
                  settings,
                  Progress.NONE,
                  threads,
                  groups)
              .ofSampleOf(member.points);
      boolean keepSites = Boolean.TRUE.equals(settings.get(SharedOptions.KEEP_SITES));
      return Group.of(
          member.keys, member.points, keepSites ? topology : topology.amongGroups(groups), null);
    } catch (LimitException | BadInputException e) {
      if (e instanceof LimitException limit && isThrown.test(limit)) {
        throw e;
      }
      return Group.of(member.keys, member.points, null, Terms.COMMAND_LINE.messageOf(e));
    }
  }
}
