package io.divcover.connect;

import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.connect.stage.Stage;
import io.divcover.limits.Change;
import io.divcover.limits.LimitException;
import io.divcover.memory.MemoryTable;
import io.divcover.metric.MetricSpace;
import io.divcover.reading.GroupAnalyses;
import io.divcover.rows.Batch;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The stages that bring each small group to one worker, and analyse it there. */
final class GroupStages {
  private GroupStages() {}

  /** Some points of the group that has these joined keys. */
  private record Shard(String key, double[] points) implements Serializable {}

  /**
   * What a worker made of a group.
   *
   * @param group null if the worker had too little memory for it
   */
  record Outcome(String key, ReadChecksum checksum, Group group) implements Serializable {}

  /** Sends on the points of all the groups but some. */
  record Deal(GoodRows rows, Set<String> leftOut) implements Stage {
    @Override
    public Stage.Running start(Stage.Outbox out) {
      RowFold.Intake intake =
          RowFold.Intake.byGroup(
              rows.space().dimensions(),
              (key, points) -> {
                if (!leftOut.contains(key)) {
                  out.send(key.hashCode(), new Shard(key, points));
                }
              });
      return new Stage.Running() {
        @Override
        public void read(MemoryTable table) {
          Batch batch = rows.of(table);
          if (batch.fault() != null) {
            throw ReadChecksum.badInOneRead();
          }
          intake.add(batch);
        }

        @Override
        public void end() {
          intake.end();
        }
      };
    }
  }

  /** Analyses the groups that come to a worker, out of so many in all. */
  record Analyse(MetricSpace space, Settings settings, int groups) implements Stage {
    @Override
    public Stage.Running start(Stage.Outbox out) {
      // Different keys can share a route.
      Map<String, List<double[]>> held = new HashMap<>();
      return new Stage.Running() {
        @Override
        public void receive(Serializable message) {
          Shard shard = (Shard) message;
          held.computeIfAbsent(shard.key, key -> new ArrayList<>()).add(shard.points);
        }

        @Override
        public void endRoute() {
          held.forEach((key, arrays) -> out.send(0, outcome(key, arrays)));
          held.clear();
        }
      };
    }

    private Outcome outcome(String key, List<double[]> arrays) {
      ReadChecksum checksum =
          arrays.stream()
              .map(points -> ReadChecksum.of(space, points, points.length / space.dimensions()))
              .reduce(ReadChecksum.NONE, ReadChecksum::plus);
      GroupAnalyses.Member member =
          new GroupAnalyses.Member(
              GroupKeys.split(key), checksum.points(), threads -> FewPoints.cloud(space, arrays));
      try {
        return new Outcome(
            key, checksum, GroupAnalyses.group(member, settings, 1, groups, Analyse::isOfMemory));
      } catch (LimitException | OutOfMemoryError e) {
        return new Outcome(key, checksum, null);
      }
    }

    private static boolean isOfMemory(LimitException refusal) {
      return refusal.isRetryable()
          || refusal.shortage().stream()
              .flatMap(shortage -> shortage.changes().stream())
              .anyMatch(change -> change.parameter() == Change.Parameter.DRIVER_HEAP);
    }
  }
}
