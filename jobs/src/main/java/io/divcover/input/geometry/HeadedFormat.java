package io.divcover.input.geometry;

import io.divcover.input.binary.Contents;
import io.divcover.input.binary.NpyHeader;
import io.divcover.input.binary.Records;
import io.divcover.input.crs.Georeference;
import io.divcover.input.files.InputFile;
import io.divcover.input.files.Listing;
import io.divcover.input.scan.Failures;
import io.divcover.input.scan.Fault;
import io.divcover.input.scan.FileSource;
import io.divcover.input.scan.Partitions;
import io.divcover.input.scan.Split;
import io.divcover.input.text.LineRange;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.Selection;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** A format whose header describes its points. Every header is checked at open. Internal. */
public enum HeadedFormat {
  NPY,
  PLY,
  LAS,
  PCD,
  OFF,
  OBJ,
  PTX;

  /** With more files than this, tasks read the headers instead of the driver. */
  private static final int FEW_FILES = 16;

  /** A file's contents, or why it has none. */
  private record HeaderResult(Contents contents, Fault.Refused refusal) implements Serializable {}

  /** The format of a name in lower case, if it is one of these. */
  public static Optional<HeadedFormat> named(String name) {
    return Arrays.stream(values())
        .filter(format -> format.name().toLowerCase(Locale.ROOT).equals(name))
        .findFirst();
  }

  /** Plans the reading; the first file gives the columns. */
  public FileSource.Plan plan(Listing listing, Partitions partitions, InputOptions options) {
    List<InputFile> files = listing.files();
    List<Contents> all = headers(files, partitions, options.classes());
    Contents.Body first = all.get(0).body();
    TileSystems systems = new TileSystems(listing.input(), files, all);
    Selection selection = systems.select(files.get(0).name(), first.columns(), options);
    List<String> axes = selection.coordinateNames();
    Georeference georeference = systems.georeference(axes, options.geographic());
    List<Split> splits = new ArrayList<>();
    Set<InputFile> textFiles = new HashSet<>();
    for (int f = 0; f < files.size(); f++) {
      Contents.Body body = all.get(f).body();
      if (selection.placesIn(body.columns()).isEmpty()) {
        throw selection.mismatch(files.get(f).name(), body.columns(), files.get(0).name());
      }
      if (body.isText()) {
        textFiles.add(files.get(f));
      }
      splits.addAll(body.splits(selection, partitions));
    }
    if (splits.isEmpty()) {
      throw Wording.noRows(listing.input());
    }
    if (all.stream()
        .anyMatch(
            c -> c.body() instanceof Records records && records.packing() instanceof LazHeader)) {
      LazHeader.provideLibrary(listing.input(), partitions);
    }
    boolean[] numeric = selection.coordinateMask();
    for (int c = 0; c < numeric.length; c++) {
      numeric[c] |= first.fitsDouble(c);
    }
    return new FileSource.Plan(
        selection,
        axes,
        numeric,
        Stream.concat(notices(all).stream(), systems.notices().stream()).toList(),
        splits.stream().map(split -> ConvertedSplit.of(split, georeference, axes)).toList(),
        row ->
            textFiles.contains(row.file())
                ? LineRange.place(row, partitions)
                : row.file().name() + " row " + row.row(),
        all.get(0).leftOut() == null
            ? null
            : new FileSource.StatedCount(
                all.stream().mapToLong(c -> c.body().count()).sum(), all.get(0).leftOut()),
        georeference,
        null);
  }

  private static List<String> notices(List<Contents> all) {
    List<String> notices = all.stream().flatMap(contents -> contents.notices().stream()).toList();
    return notices.size() <= 1
        ? notices
        : List.of(
            notices.get(0)
                + " The same goes for "
                + Wording.counted(notices.size() - 1L, "more file")
                + ".");
  }

  private List<Contents> headers(
      List<InputFile> files, Partitions partitions, List<Integer> classes) {
    List<HeaderResult> results =
        files.size() <= FEW_FILES
            ? files.stream().map(file -> readHeader(file, classes, partitions.hadoop())).toList()
            : partitions.ofEachFile(files, (file, hadoop) -> readHeader(file, classes, hadoop));
    for (HeaderResult header : results) {
      if (header.refusal != null) {
        throw header.refusal.exception();
      }
    }
    return results.stream().map(HeaderResult::contents).toList();
  }

  private HeaderResult readHeader(InputFile file, List<Integer> classes, Configuration hadoop) {
    try {
      return new HeaderResult(contents(file, classes, hadoop), null);
    } catch (BadInputException | LimitException e) {
      return new HeaderResult(null, Fault.Refused.of(e));
    } catch (UncheckedIOException | IOException e) {
      if (Failures.isRetryable(e)) {
        throw new IllegalStateException("could not read " + file.name(), e);
      }
      return new HeaderResult(null, Fault.Refused.of(Wording.unreadable(file.name(), e)));
    }
  }

  private Contents contents(InputFile file, List<Integer> classes, Configuration hadoop)
      throws IOException {
    return switch (this) {
      case NPY -> Contents.of(NpyHeader.read(file, hadoop));
      case PLY -> PlyHeader.read(file, hadoop);
      case LAS -> LasHeader.read(file, classes, hadoop);
      case PCD -> PcdHeader.read(file, hadoop);
      case OFF -> OffHeader.read(file, hadoop);
      case PTX -> PtxHeader.read(file, hadoop);
      case OBJ ->
          Contents.of(
              VertexLines.of(
                  Stream.of("x", "y", "z").map(InputColumn::spatial).toList(),
                  0,
                  LineRange.of(file),
                  VertexLines.Dialect.OBJ));
    };
  }
}
