package io.divcover.input.table;

import io.divcover.rows.InputOptions;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.InputColumn.Kind;
import io.divcover.rows.columns.VectorColumn;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StringType;

/** Finds the columns of strings that hold vectors, such as "[1.5, 2.5]". */
final class TextVectors {
  private TextVectors() {}

  /** The columns that would give coordinates if they held vectors, and that may hold them. */
  static List<Leaf> candidates(FrameOrigin origin, List<Leaf> leaves, InputOptions options) {
    return VectorColumn.mayBeChosen(origin.columns(leaves), options)
        .mapToObj(leaves::get)
        .filter(
            leaf ->
                leaf.type() instanceof StringType
                    && !origin.kinds().containsKey(leaf.name())
                    && !origin.plain().test(leaf.name()))
        .toList();
  }

  /**
   * The origin, with the kinds of the candidates that mostly hold vectors in the first rows. Runs a
   * small job if there is any candidate.
   */
  static FrameOrigin marked(
      FrameOrigin origin, Dataset<Row> frame, List<Leaf> leaves, InputOptions options) {
    List<Leaf> candidates = candidates(origin, leaves, options);
    if (candidates.isEmpty()) {
      return origin;
    }
    Column[] strings = candidates.stream().map(c -> c.expression().get()).toArray(Column[]::new);
    List<String[]> rows =
        FirstRows.of(
            origin, PartitionScan.of(frame.select(strings)), String[].class, TextVectors::texts);
    Map<String, VectorColumn> found = new HashMap<>();
    for (int c = 0; c < strings.length; c++) {
      VectorColumn vectors = new VectorColumn();
      int words = 0;
      for (String[] row : rows) {
        words += row[c] == null || row[c].isBlank() || vectors.add(row[c]) ? 0 : 1;
      }
      if (vectors.count() > words && vectors.length() > 0) {
        found.put(candidates.get(c).name(), vectors);
      }
    }
    List<InputColumn> columns =
        origin.with(List.copyOf(found.keySet()), Kind.ARRAY).columns(leaves);
    FrameOrigin marked = origin;
    for (InputColumn column :
        VectorColumn.withSpares(
            columns, c -> found.getOrDefault(columns.get(c).name(), new VectorColumn()))) {
      if (found.containsKey(column.name())) {
        marked = marked.with(List.of(column.name()), column.kind());
      }
    }
    return marked;
  }

  /** Whether a leaf has been marked as holding vectors. */
  static boolean isOne(FrameOrigin origin, Leaf leaf) {
    Kind kind = origin.kinds().get(leaf.name());
    return leaf.type() instanceof StringType && (kind == Kind.ARRAY || kind == Kind.SPARE_VECTORS);
  }

  private static String[] texts(InternalRow row) {
    String[] texts = new String[row.numFields()];
    Arrays.setAll(texts, c -> row.isNullAt(c) ? null : row.getUTF8String(c).toString());
    return texts;
  }
}
