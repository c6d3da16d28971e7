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
import io.divcover.points.PointCloud;
import io.divcover.rows.GroupKeys;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Analyses the groups of a run on the threads of this process. Internal. */
public final class GroupAnalyses {
  /**
   * A group that is to be analysed.
   *
   * @param cloud gives its points, for work on so many threads
   */
  public record Member(List<String> keys, long points, IntFunction<PointCloud> cloud) {}

  private GroupAnalyses() {}

  /** Their results, in the order of their keys. */
  public static List<Group> of(List<Member> members, Settings settings, TimedProgress progress) {
    progress.phase("groups");
    progress.report("groups: analyse " + Limits.count(members.size()));
    int threads = Runtime.getRuntime().availableProcessors();
    Group[] groups = new Group[members.size()];
    int threadsOfEach = Math.max(1, threads / groups.length);
    new Workers(threads)
        .run(
            groups.length,
            () -> g -> groups[g] = group(members.get(g), settings, threadsOfEach, groups.length));
    return Arrays.stream(groups).sorted((a, b) -> GroupKeys.compare(a.keys(), b.keys())).toList();
  }

  /** A refusal that follows from a group's points is recorded. A heap that ran out ends the run. */
  private static Group group(Member member, Settings settings, int threads, int groups) {
    try {
      Topology topology =
          Analysis.ofGroup(member.cloud.apply(threads), settings, Progress.NONE, threads, groups)
              .ofSampleOf(member.points);
      boolean keepSites = Boolean.TRUE.equals(settings.get(SharedOptions.KEEP_SITES));
      return Group.of(
          member.keys, member.points, keepSites ? topology : topology.withoutSites(), null);
    } catch (LimitException | BadInputException e) {
      if (e instanceof LimitException limit && limit.isRetryable()) {
        throw e;
      }
      return Group.of(member.keys, member.points, null, Terms.COMMAND_LINE.messageOf(e));
    }
  }
}
