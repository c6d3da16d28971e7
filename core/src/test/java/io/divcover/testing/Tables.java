package io.divcover.testing;

import io.divcover.memory.MemoryInput;
import io.divcover.memory.MemoryTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows as inputs in this process. */
public final class Tables {
  private Tables() {}

  /** Some rows, one batch after another. */
  public static MemoryInput of(double[][]... batches) {
    double[] flat =
        Arrays.stream(batches).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).toArray();
    return MemoryInput.of(MemoryTable.ofArray("the array", flat, batches[0][0].length))
        .option("quiet", "true");
  }

  /** The rows of each batch as a group, named in the column "site". */
  public static MemoryInput grouped(List<String> names, double[][]... batches) {
    double[][] rows = Arrays.stream(batches).flatMap(Arrays::stream).toArray(double[][]::new);
    MemoryTable table = new MemoryTable("the table", rows.length);
    for (int axis : IntStream.range(0, rows[0].length).toArray()) {
      table.addNumbers("x" + (axis + 1), Arrays.stream(rows).mapToDouble(r -> r[axis]).toArray());
    }
    table.addText(
        "site",
        IntStream.range(0, batches.length)
            .boxed()
            .flatMap(batch -> Arrays.stream(batches[batch]).map(row -> names.get(batch)))
            .toArray(String[]::new));
    return MemoryInput.of(table).option("quiet", "true").option("group-by", "site");
  }
}
