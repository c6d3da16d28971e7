package io.divcover.input.table;

import io.divcover.input.Wording;
import io.divcover.limits.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Finds how long the arrays are, which no schema says: the commonest length in the first rows. */
final class ArrayWidths {
  private static final int SAMPLE_ROWS = 100;

  private ArrayWidths() {}

  /** The parts with their widths. Runs a small job, and none if all are single numbers. */
  static Coordinates[] measure(
      FrameOrigin origin, JavaRDD<?> scan, Coordinates[] parts, List<String> names) {
    if (Arrays.stream(parts).allMatch(part -> part.shape() == Coordinates.Shape.SCALAR)) {
      return parts;
    }
    boolean files = origin.files();
    List<Object> found =
        scan.mapPartitionsWithIndex(
                (partition, items) ->
                    commonest(new PartitionScan(partition, items, files), parts).iterator(),
                false)
            .take(1);
    if (found.isEmpty()) {
      throw new BadInputException(
          "%s holds no points: no row has values in %s. Give an input with rows of numbers."
              .formatted(origin.name(), Wording.list(names)));
    }
    if (found.get(0) instanceof String refusal) {
      throw new BadInputException(refusal);
    }
    int[] widths = (int[]) found.get(0);
    Wording.checkColumns(origin.name(), Arrays.stream(widths).asLongStream().sum());
    Coordinates[] measured = new Coordinates[parts.length];
    Arrays.setAll(measured, p -> parts[p].placed(parts[p].ordinal(), widths[p]));
    return measured;
  }

  /** The widths, or the message of a refusal, or nothing for a partition without arrays. */
  private static List<Object> commonest(PartitionScan scan, Coordinates[] parts) {
    List<List<Integer>> seen = new ArrayList<>();
    try {
      Object item;
      while (seen.size() < SAMPLE_ROWS && (item = scan.next()) != null) {
        if (item instanceof ColumnarBatch batch) {
          for (int i = 0; i < batch.numRows() && seen.size() < SAMPLE_ROWS; i++) {
            note(batch.getRow(i), parts, seen);
          }
        } else {
          note((InternalRow) item, parts, seen);
        }
      }
    } catch (BadInputException e) {
      return List.of(e.getMessage());
    }
    return seen.stream()
        .max(Comparator.comparingInt(widths -> Collections.frequency(seen, widths)))
        .map(widths -> List.<Object>of(widths.stream().mapToInt(Integer::intValue).toArray()))
        .orElse(List.of());
  }

  private static void note(InternalRow row, Coordinates[] parts, List<List<Integer>> seen) {
    List<Integer> widths = Arrays.stream(parts).map(part -> part.length(row)).toList();
    if (Collections.min(widths) > 0) {
      seen.add(widths);
    }
  }
}
