package io.divcover.connect;

import io.divcover.memory.MemoryTable;
import io.divcover.memory.TableLayout;
import io.divcover.memory.TablePoints;
import io.divcover.reading.LabelColumns;
import io.divcover.rows.GroupKeys;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How the workers label the rows of a remote DataFrame. Internal.
 *
 * @param expressions the columns that they need, in SQL
 * @param names those of the labels
 */
public record RemoteLabels(
    List<String> expressions, List<String> names, TableLayout layout, LabelColumns columns)
    implements Serializable {
  /** For one thread: from a table of those columns to the labels of each row, or null. */
  public Function<MemoryTable, List<Object[]>> start() {
    BiFunction<String, double[], Object[]> labels = columns.start();
    return table -> {
      TablePoints points = layout.read(table);
      BitSet bad = points.badRows(columns.space(), true);
      return IntStream.range(0, table.rows())
          .mapToObj(
              row ->
                  bad.get(row)
                      ? null
                      : labels.apply(GroupKeys.join(points.keys().apply(row)), points.point(row)))
          .toList();
    };
  }
}
