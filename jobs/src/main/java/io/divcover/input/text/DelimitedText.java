package io.divcover.input.text;

import io.divcover.input.files.InputFile;
import io.divcover.input.files.Listing;
import io.divcover.input.scan.FileSource;
import io.divcover.input.scan.Partitions;
import io.divcover.input.scan.Split;
import io.divcover.limits.BadInputException;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.ColumnNames;
import io.divcover.rows.columns.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Opens delimited text. Internal. */
public final class DelimitedText {
  private DelimitedText() {}

  /** Plans the reading; the first file with numbers gives the columns. */
  public static FileSource.Plan plan(Listing listing, Partitions partitions, InputOptions options) {
    Configuration hadoop = partitions.hadoop();
    try {
      Optional<FileSource.Plan> molecules = MoleculeText.plan(listing.files(), partitions, options);
      if (molecules.isPresent()) {
        return molecules.get();
      }
    } catch (IOException e) {
      throw Wording.unreadable(listing.files().get(0).name(), e);
    }
    for (InputFile file : listing.files()) {
      try {
        Encoding encoding = Encoding.of(file, hadoop);
        Optional<TextLayout.Detected> detected = TextLayout.detect(file, encoding, hadoop);
        if (detected.isPresent()) {
          return plan(listing, partitions, options, file, encoding, detected.get());
        }
      } catch (IOException e) {
        throw Wording.unreadable(file.name(), e);
      }
    }
    throw new BadInputException(
        listing.input()
            + " holds no points: no row of numbers was found. Put one point on each line, with"
            + " commas, semicolons, tabs or spaces between its coordinates.");
  }

  private static FileSource.Plan plan(
      Listing listing,
      Partitions partitions,
      InputOptions options,
      InputFile model,
      Encoding encoding,
      TextLayout.Detected detected) {
    TextLayout layout = detected.layout();
    Selection selection = select(model.name(), layout, options);
    List<Split> splits = new ArrayList<>();
    for (InputFile file : listing.files()) {
      boolean whole = file.equals(model) && (!encoding.splittable() || layout.multiline());
      LineRange all = LineRange.of(file);
      for (LineRange range : whole ? List.of(all) : all.cut(partitions)) {
        splits.add(new TextSplit(range, model, layout, selection));
      }
    }
    return new FileSource.Plan(
        selection,
        layout.axes(model.name(), selection, options),
        layout.numeric(selection),
        detected.notices(selection),
        splits,
        row -> LineRange.place(row, partitions),
        null);
  }

  /** Selects the columns. If the header was a comment, the names x1, x2 and so on also work. */
  static Selection select(String input, TextLayout layout, InputOptions options) {
    boolean commented = !layout.header().isEmpty() && layout.header().get(0).matches("(#|%|//).*");
    return Selection.of(
        input,
        layout.columns(),
        commented ? ColumnNames.byPosition(options, layout.columns()) : options);
  }
}
