package io.divcover.input.table;

import io.divcover.input.InputOptions;
import io.divcover.input.columns.InputColumn;
import io.divcover.input.columns.Selection;
import io.divcover.input.parquet.ParquetFooter;
import io.divcover.input.scan.Fault;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * Where a DataFrame came from.
 *
 * @param format the format of its files, or null if it is not a plain read of files
 * @param oneFile whether {@code name} is the name of the only file
 * @param kinds what is known of some columns beyond their type, such as that one is an index
 */
record FrameOrigin(
    String name,
    String format,
    boolean oneFile,
    Map<String, InputColumn.Kind> kinds,
    List<String> notices) {
  /** Rows that are known only as rows. */
  static FrameOrigin rows(String name, Map<String, InputColumn.Kind> kinds) {
    return new FrameOrigin(name, null, false, kinds, List.of());
  }

  boolean files() {
    return format != null;
  }

  /** The columns that some options choose among its leaves. */
  Selection select(List<Leaf> leaves, InputOptions options) {
    return Selection.of(name, leaves.stream().map(leaf -> leaf.column(kinds)).toList(), options);
  }

  /** The exception for a batch's fault. */
  RuntimeException refusal(Serializable fault, Configuration hadoop) {
    return fault instanceof Fault.BadRow row
        ? row.at(place(row, hadoop))
        : ((Fault.Refused) fault).exception();
  }

  private String place(Fault.BadRow row, Configuration hadoop) {
    if (row.file() == null) {
      return "%s, row %s of partition %s".formatted(name, row.row(), row.start());
    }
    String file = oneFile ? name : row.file().name();
    long before = 0;
    if (row.start() > 0) {
      before =
          format.equals("parquet") ? ParquetFooter.rowsBefore(row.file(), row.start(), hadoop) : -1;
    }
    return before < 0
        ? "%s, row %s of the split at byte %s".formatted(file, row.row(), row.start())
        : file + " row " + (before + row.row());
  }
}
