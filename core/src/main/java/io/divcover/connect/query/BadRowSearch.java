package io.divcover.connect.query;

import io.divcover.connect.stage.Stage;
import io.divcover.limits.BadInputException;
import io.divcover.memory.MemoryTable;
import io.divcover.memory.TableColumn;
import io.divcover.memory.TableLayout;
import io.divcover.memory.TablePoints;
import io.divcover.metric.MetricSpace;
import io.divcover.rows.Objection;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.ArrayElements;
import io.divcover.rows.columns.InputColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the first bad row of each partition, and words its refusal as classic Spark does. It reads
 * the rows of {@link #query}. Internal.
 *
 * @param parts the names of the coordinate columns
 */
public record BadRowSearch(TableLayout layout, List<String> parts, MetricSpace space)
    implements Stage {
  /** The column of a row's partition and number. */
  public static final String PLACE = "place";

  /** Stands for a null, which would arrive as NaN. It is beyond what a coordinate may be. */
  private static final double MISSING = -1.2345678987654321e308;

  /** Spark numbers the rows of a partition in so many low bits. */
  private static final int ROW_BITS = 33;

  /** A bad row, with its place and its refusal. */
  public record Found(long place, BadInputException refusal) implements Serializable {}

  /** The search among some points. */
  public static BadRowSearch of(FramePoints points, MetricSpace space) {
    return new BadRowSearch(
        points.layout(), points.parts().stream().map(FrameLeaf::name).toList(), space);
  }

  /** The rows as the layout reads them, but with nulls marked, and with their places at the end. */
  public static FrameQuery query(FramePoints points) {
    List<String> columns = new ArrayList<>(points.expressions());
    for (int p = 0; p < points.parts().size(); p++) {
      FrameLeaf part = points.parts().get(p);
      if (part.holds() != FrameLeaf.Holds.VALUE) {
        columns.set(p, "transform(%s, x -> coalesce(x, %sD))".formatted(columns.get(p), MISSING));
      } else if (!part.isText()) {
        columns.set(p, "coalesce(%s, %sD)".formatted(columns.get(p), MISSING));
      }
    }
    List<String> named = new ArrayList<>(FramePoints.named(columns, "p"));
    named.add("monotonically_increasing_id() AS " + PLACE);
    return points.rows().select(named);
  }

  @Override
  public Stage.Running start(Outbox out) {
    return new Stage.Running() {
      private MemoryTable first;
      private int firstRow;
      private long bad;
      private long rows;

      @Override
      public void read(MemoryTable table) {
        BitSet own = layout.read(table).badRows(space, true);
        if (first == null && !own.isEmpty()) {
          first = table;
          firstRow = own.nextSetBit(0);
        }
        bad += own.cardinality();
        rows += table.rows();
      }

      @Override
      public void end() {
        if (first != null) {
          out.send(0, new Found(place(first, firstRow), refusal(first, firstRow, bad, rows)));
        }
      }
    };
  }

  /** The refusal of a row of a table, which is one of so many bad ones among some rows. */
  public BadInputException refusal(MemoryTable table, int row, long bad, long rows) {
    double[] point = layout.read(table).point(row);
    int axis = TablePoints.firstUnusable(point, 0, point.length);
    if (axis < 0) {
      return Objection.to(space, point, 0, bad, rows).refusal(layout.name(), layout.axes());
    }
    ArrayElements.Place at = ArrayElements.Place.of(axis, layout.lengths());
    int length = layout.lengths()[at.column()];
    TableColumn part = layout.part(table, at.column());
    double[] vector = length == 0 ? null : part.vector().apply(row);
    boolean isWhole = length == 0 || (vector != null && vector.length == length);
    boolean isNumber = isWhole && table.column(at.column()).kind() != InputColumn.Kind.TEXT;
    double value = point[axis];
    String problem =
        !isNumber
            ? part.problem(row, Math.max(1, length), at.element(), value)
            : value == MISSING ? Wording.MISSING : Wording.unusable(Double.toString(value), value);
    long place = place(table, row);
    return new BadInputException(
        "%s, row %s of partition %s, column %s: %s. %s"
            .formatted(
                layout.name(),
                (place & ((1L << ROW_BITS) - 1)) + 1,
                place >>> ROW_BITS,
                Wording.quote(isWhole ? layout.axes().get(axis) : parts.get(at.column())),
                problem,
                Wording.remedyForBadRows(bad, rows)));
  }

  private long place(MemoryTable table, int row) {
    return Long.parseLong(
        table.column(parts.size() + layout.keyColumns().size()).text().apply(row));
  }
}
