package io.divcover.connect;

import io.divcover.connect.query.BadRowSearch;
import io.divcover.connect.query.FramePoints;
import io.divcover.connect.query.FrameQuery;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.connect.stage.Messages;
import io.divcover.connect.stage.Stage;
import io.divcover.limits.BadInputException;
import io.divcover.reading.TimedProgress;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import io.divcover.rows.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The points of a remote DataFrame, which each pass reads again. Every read must find the same. */
final class RemoteRows {
  /**
   * On a cluster the answers are merged by at most so many workers, and then by so many. The client
   * gets those last ones, however many partitions there are.
   */
  private static final int FIRST_MERGERS = 64;

  private static final int LAST_MERGERS = 4;

  private final RemoteFrame frame;
  private final FramePoints points;
  private final GoodRows good;
  private final TimedProgress progress;

  /** That of the first read; null before it. */
  private ReadChecksum checksum;

  /** Null unless a read has found other rows than the first. */
  private BadInputException change;

  private boolean willBeReadAgain;

  RemoteRows(RemoteFrame frame, FramePoints points, GoodRows good, TimedProgress progress) {
    this.frame = frame;
    this.points = points;
    this.good = good;
    this.progress = progress;
  }

  GoodRows good() {
    return good;
  }

  /** The counts and the checksum of the points; null before the first read. */
  ReadChecksum checksum() {
    return checksum;
  }

  /** Says that a pass will follow the one that an analysis takes for its last. */
  void expectAnotherRead() {
    willBeReadAgain = true;
  }

  /** The rows of one group, which an earlier read found with this checksum. */
  RemoteRows ofGroup(String key, ReadChecksum own) {
    RemoteRows group = new RemoteRows(frame, points.only(GroupKeys.split(key)), good, progress);
    group.checksum = own.inGroup(key);
    return group;
  }

  /** The same rows, with the keys of another choice of the same coordinates. */
  RemoteRows withKeysOf(FramePoints other) {
    GoodRows keyed = new GoodRows(other.layout(), good.space(), good.groupKeys(), good.skipsBad());
    RemoteRows same = new RemoteRows(frame, other, keyed, progress);
    same.checksum = checksum;
    return same;
  }

  /**
   * One pass over the rows.
   *
   * @param isLast whether none will follow. If it is also the first, it needs no checksum.
   */
  synchronized <R extends Serializable> R fold(String purpose, RowFold<R> fold, boolean isLast) {
    int cores = frame.cores();
    // On one machine, more tasks than cores would only make more answers.
    FrameQuery query = cores > 0 ? points.query().coalesce(cores) : points.query();
    query =
        query.read(
            new FoldStages.Read<>(good, fold, checksum != null || !isLast || willBeReadAgain));
    for (int mergers : new int[] {FIRST_MERGERS, LAST_MERGERS}) {
      if (cores == 0 || cores > mergers) {
        query = query.send("spark_partition_id() % " + mergers, 0, new FoldStages.Merge<>(fold));
      }
    }
    FoldStages.Merger<R> merger = new FoldStages.Merger<>(fold);
    receive(purpose, query, merger::add);
    admit(merger.all().checksum());
    return merger.all().result();
  }

  /** Runs a stage on the rows, then another on its messages by their routes, in so many tasks. */
  void shuffle(
      String purpose, Stage first, int tasks, Stage second, Consumer<Serializable> messages) {
    receive(purpose, points.query().read(first).send("route", tasks, second), messages);
  }

  /** Throws again the refusal of rows that changed, in case a caller took it for another. */
  void requireUnchanged() {
    if (change != null) {
      throw change;
    }
  }

  /** Up to so many of the first points. */
  double[][] firstPoints(int count) {
    progress.report("read: look at the first rows");
    return good.layout()
        .read(frame.fetch(points.query().limit(count)))
        .goodRows(good.space())
        .points(points.width());
  }

  private void receive(String purpose, FrameQuery query, Consumer<Serializable> messages) {
    progress.report(purpose);
    frame.receive(query, Messages.joined(messages));
  }

  /**
   * Takes note of a whole read, and refuses it if it found bad rows, none, or others than before.
   */
  void admit(ReadChecksum read) {
    if (checksum != null) {
      try {
        checksum.requireSame(read);
      } catch (BadInputException e) {
        change = e;
        throw e;
      }
    }
    if (read.faulty()) {
      throw firstBadRow();
    }
    if (read.points() == 0) {
      throw Wording.noPoints(FramePoints.NAME, read.skipped());
    }
    checksum = checksum == null ? read : checksum;
  }

  /** A read of its own finds it, so that the usual one need not carry each row's place. */
  private BadInputException firstBadRow() {
    List<BadRowSearch.Found> found = new ArrayList<>();
    receive(
        "read: find the first bad row",
        BadRowSearch.query(points).read(BadRowSearch.of(points, good.space())),
        message -> found.add((BadRowSearch.Found) message));
    return found.stream()
        .min(Comparator.comparingLong(BadRowSearch.Found::place))
        .map(BadRowSearch.Found::refusal)
        .orElseGet(ReadChecksum::badInOneRead);
  }
}
