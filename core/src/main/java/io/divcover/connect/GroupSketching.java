package io.divcover.connect;

import io.divcover.connect.stage.Stage;
import io.divcover.memory.MemoryTable;
import io.divcover.rows.Batch;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import io.divcover.sketch.CloudSketch;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The sketch of each group, from one read. All of them together may not fit a worker, so the parts
 * of a group's sketch meet at one worker, which sends the whole on before it takes the next.
 */
final class GroupSketching {
  /** A worker that reads sends its sketches on once they take so many bytes. */
  private static final long FULL = 40_000_000;

  private GroupSketching() {}

  /** The sketch of some or all of a group's rows. */
  private record Part(List<String> keys, CloudSketch sketch) implements Serializable {}

  /** Reads the rows. */
  static GroupSketches of(RemoteRows rows, SketchSchema schema, String purpose) {
    GroupSketches all = new GroupSketches(schema);
    List<ReadChecksum> counts = new ArrayList<>();
    rows.shuffle(
        purpose,
        new Read(rows.good(), schema),
        0,
        new Merge(),
        message -> {
          if (message instanceof Part part) {
            all.add(part.keys, part.sketch);
          } else {
            counts.add((ReadChecksum) message);
          }
        });
    rows.admit(counts.stream().reduce(ReadChecksum.NONE, ReadChecksum::plus));
    return all;
  }

  /** Sends parts, and at the end the counts of its rows. */
  private record Read(GoodRows rows, SketchSchema schema) implements Stage {
    @Override
    public Stage.Running start(Stage.Outbox out) {
      int width = rows.space().dimensions();
      return new Stage.Running() {
        private final RowFold.Intake intake = RowFold.Intake.byGroup(width, this::add);
        private GroupSketches held = new GroupSketches(schema);
        private ReadChecksum counts = ReadChecksum.NONE;

        @Override
        public void read(MemoryTable table) {
          Batch batch = rows.of(table);
          counts = counts.plus(batch.leftOut()).plus(ReadChecksum.of(batch.rows(), 0));
          intake.add(batch);
        }

        @Override
        public boolean isDone() {
          return counts.faulty();
        }

        @Override
        public void end() {
          intake.end();
          send();
          out.send(0, counts);
        }

        private void add(String key, double[] points) {
          held.add(GroupKeys.split(key), points, points.length / width);
          if (held.bytes() > FULL) {
            send();
          }
        }

        private void send() {
          held.keys().forEach(keys -> out.send(keys.hashCode(), new Part(keys, held.of(keys))));
          held = new GroupSketches(schema);
        }
      };
    }
  }

  /** Merges the parts of each group, and sums the counts. */
  private record Merge() implements Stage {
    @Override
    public Stage.Running start(Stage.Outbox out) {
      // Different keys can share a route.
      Map<List<String>, CloudSketch> held = new HashMap<>();
      return new Stage.Running() {
        private ReadChecksum counts = ReadChecksum.NONE;

        @Override
        public void receive(Serializable message) {
          if (!(message instanceof Part part)) {
            counts = counts.plus((ReadChecksum) message);
          } else if (held.putIfAbsent(part.keys, part.sketch) != null) {
            held.get(part.keys).merge(part.sketch);
          }
        }

        @Override
        public void endRoute() {
          held.forEach((keys, sketch) -> out.send(0, new Part(keys, sketch)));
          held.clear();
        }

        @Override
        public void end() {
          out.send(0, counts);
        }
      };
    }
  }
}
