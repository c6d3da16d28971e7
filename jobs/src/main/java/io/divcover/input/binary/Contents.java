package io.divcover.input.binary;

import io.divcover.input.scan.InputColumn;
import io.divcover.input.scan.Partitions;
import io.divcover.input.scan.Selection;
import io.divcover.input.scan.Split;
import io.divcover.input.text.DelimitedText;
import io.divcover.input.text.LineRange;
import java.util.List;

/** What a file's header says that it holds. */
sealed interface Contents permits Records, Contents.Text {
  List<InputColumn> columns();

  /** Whether a double holds every value of a column exactly. */
  boolean fitsDouble(int column);

  /** The splits that read the selected columns, which this file must have. */
  List<Split> splits(Selection selection, Partitions partitions);

  /** Lines of numbers. */
  record Text(List<InputColumn> columns, LineRange lines) implements Contents {
    @Override
    public boolean fitsDouble(int column) {
      return false;
    }

    @Override
    public List<Split> splits(Selection selection, Partitions partitions) {
      return DelimitedText.splits(lines, columns, selection, partitions);
    }
  }
}
