package io.divcover.connect;

import io.divcover.connect.stage.Stage;
import io.divcover.memory.MemoryTable;
import io.divcover.rows.Batch;
import io.divcover.rows.ReadChecksum;
import java.io.Serializable;

/** The stages of a {@link RowFold}: one that reads a partition, and one that merges answers. */
final class FoldStages {
  private FoldStages() {}

  /** The answer for some partitions, with the checksum of their rows. */
  record Answer<R extends Serializable>(R result, ReadChecksum checksum) implements Serializable {}

  /** Merges answers as they arrive. */
  static final class Merger<R extends Serializable> {
    private final RowFold<R> fold;
    private R result;
    private ReadChecksum checksum = ReadChecksum.NONE;

    Merger(RowFold<R> fold) {
      this.fold = fold;
    }

    @SuppressWarnings("unchecked") // The message comes from a stage of the same fold.
    void add(Serializable message) {
      Answer<R> answer = (Answer<R>) message;
      checksum = checksum.plus(answer.checksum);
      if (result == null) {
        result = answer.result;
      } else if (answer.result != null) {
        fold.merge(result, answer.result);
      }
    }

    /** Its result is null if no partition had a point. */
    Answer<R> all() {
      return new Answer<>(result, checksum);
    }
  }

  /**
   * Folds a partition, up to its first bad row unless those are skipped.
   *
   * @param hashes whether the checksum has more than counts
   */
  record Read<R extends Serializable>(GoodRows rows, RowFold<R> fold, boolean hashes)
      implements Stage {
    @Override
    public Stage.Running start(Stage.Outbox out) {
      R result = fold.start();
      RowFold.Intake intake = fold.into(result);
      return new Stage.Running() {
        private ReadChecksum checksum = ReadChecksum.NONE;

        @Override
        public void read(MemoryTable table) {
          Batch batch = rows.of(table);
          intake.add(batch);
          checksum =
              checksum
                  .plus(batch.leftOut())
                  .plus(
                      hashes
                          ? ReadChecksum.inGroups(rows.space(), batch, rows.groupKeys())
                          : ReadChecksum.of(batch.rows(), 0));
        }

        @Override
        public boolean isDone() {
          return checksum.faulty();
        }

        @Override
        public void end() {
          boolean isOfUse = checksum.points() > 0 && !checksum.faulty();
          if (isOfUse) {
            intake.end();
          }
          out.send(0, new Answer<>(isOfUse ? result : null, checksum));
        }
      };
    }
  }

  /** Merges all the answers that come to a worker. */
  record Merge<R extends Serializable>(RowFold<R> fold) implements Stage {
    @Override
    public Stage.Running start(Stage.Outbox out) {
      Merger<R> merger = new Merger<>(fold);
      return new Stage.Running() {
        @Override
        public void receive(Serializable message) {
          merger.add(message);
        }

        @Override
        public void end() {
          out.send(0, merger.all());
        }
      };
    }
  }
}
