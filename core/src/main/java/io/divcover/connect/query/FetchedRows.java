package io.divcover.connect.query;

import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.memory.MemoryTable;
import io.divcover.memory.TablePoints;
import io.divcover.metric.MetricSpace;
import io.divcover.rows.Wording;
import java.util.BitSet;
import java.util.List;

/** Brings a remote DataFrame to this process, for work that only one process can do. Internal. */
public final class FetchedRows {
  /** The most values that it fetches. Spark's driver passes on 1 GB by default. */
  private static final int MOST_VALUES = 50_000_000;

  private FetchedRows() {}

  /**
   * All its columns, such as those of distances.
   *
   * @param what needs them, for the start of a refusal
   */
  public static MemoryTable whole(RemoteFrame frame, String what) {
    List<FrameLeaf> leaves = FrameLeaf.of(frame.schema());
    List<String> columns =
        leaves.stream().map(leaf -> leaf.hasNumbers() ? leaf.coordinates() : leaf.text()).toList();
    return fetch(frame, FrameQuery.ALL.select(FramePoints.named(columns, "p")), leaves.size(), what)
        .renamed(FramePoints.NAME, leaves.stream().map(FrameLeaf::name).toList());
  }

  /** Its points in a space. Unless they are to be skipped, it refuses the first bad one. */
  public static TablePoints points(
      RemoteFrame frame, FramePoints points, MetricSpace space, boolean skip, String what) {
    MemoryTable table =
        fetch(frame, BadRowSearch.query(points), points.width() + points.keys().size() + 1, what);
    if (table.rows() == 0) {
      throw Wording.noPoints(FramePoints.NAME, 0);
    }
    TablePoints all = points.layout().read(table);
    BitSet bad = all.badRows(space, true);
    if (!skip && !bad.isEmpty()) {
      throw BadRowSearch.of(points, space)
          .refusal(table, bad.nextSetBit(0), bad.cardinality(), table.rows());
    }
    return all;
  }

  private static MemoryTable fetch(RemoteFrame frame, FrameQuery query, int width, String what) {
    int most = MOST_VALUES / Math.max(1, width);
    MemoryTable table = frame.fetch(query.limit(most + 1));
    if (table.rows() > most) {
      throw new LimitException(
          "Over Spark Connect, %s takes the rows to the client, and these are more than the limit of %s. Run on a part of them, or use a classic Spark session."
              .formatted(what, Limits.count(most)));
    }
    return table;
  }
}
