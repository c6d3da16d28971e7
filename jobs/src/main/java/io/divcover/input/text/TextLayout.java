package io.divcover.input.text;

import io.divcover.input.Wording;
import io.divcover.input.columns.InputColumn;
import io.divcover.input.files.InputFile;
import io.divcover.limits.Limits;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * How one delimited file is laid out.
 *
 * @param header the header's fields as written; empty without one
 * @param dataOffset the byte of the decoded text at which the data starts
 * @param multiline whether quoted fields hold line ends, so that the file cannot be split
 * @param totalIsLabel whether "Total" starts so many rows that it is a label like any other
 */
record TextLayout(
    byte separator,
    Notation notation,
    List<InputColumn> columns,
    List<String> header,
    long dataOffset,
    boolean multiline,
    boolean totalIsLabel)
    implements Serializable {

  /**
   * A layout with what the user should hear about it.
   *
   * @param likeIndexes the columns whose values could be a row index
   */
  record Detected(TextLayout layout, List<String> notices, List<Integer> likeIndexes) {}

  /** Tells the layout from the start of the file; empty if no line there has a number. */
  static Optional<Detected> detect(InputFile file, Encoding encoding, Configuration hadoop)
      throws IOException {
    FirstLines sample = FirstLines.of(file, encoding, hadoop);
    Separated separated = Separated.best(sample);
    for (SampleRow row : separated.rows()) {
      Wording.checkColumns(file.name(), row.isComment() ? 0 : row.rawWidth());
    }
    if (separated.numeric().isEmpty()) {
      return Optional.empty();
    }
    Preamble preamble = new Preamble(sample, separated);
    List<SampleRow> data = preamble.data();
    if (data.isEmpty()) {
      return Optional.empty();
    }
    if (data.get(0).offset() > Limits.HEADER_BYTES) {
      throw Wording.longHeader(file.name());
    }
    // Rows of another width are bad, and their fields may have slipped into other columns.
    List<SampleRow> numeric =
        separated.numeric().stream().filter(row -> row.line() >= data.get(0).line()).toList();
    List<SampleRow> fitting =
        numeric.stream().filter(row -> row.width() <= preamble.width()).toList();
    Lookalikes.refuse(file.name(), separated.numeric());
    List<InputColumn> columns = ColumnKinds.of(preamble.names(), preamble.width(), fitting);
    if (preamble.names().isEmpty()) {
      columns = ColumnKinds.byExtension(file.name(), columns);
    }

    TextLayout layout =
        new TextLayout(
            separated.separator(),
            Notation.of(file.name(), fitting, separated.separator()),
            List.copyOf(columns),
            preamble.headerFields(),
            data.get(0).offset(),
            data.stream().anyMatch(row -> row.lines() > 1),
            data.stream().filter(row -> Fields.isTotal(row.text(0))).count() * 10
                > data.size() + 10L);
    return Optional.of(
        new Detected(layout, preamble.notices(), ColumnKinds.likeIndexes(fitting, columns.size())));
  }

  /** Whether a first field that starts like a comment could be a label, as "#12" or "#ff0000". */
  static boolean mayBeLabel(String field) {
    return field.length() > 1 && Character.isLetterOrDigit(field.charAt(1));
  }

  /** The same layout for a file in which nothing is known to stand above the data. */
  TextLayout fromStart() {
    return new TextLayout(separator, notation, columns, header, 0, multiline, totalIsLabel);
  }
}
