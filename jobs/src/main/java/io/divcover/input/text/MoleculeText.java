package io.divcover.input.text;

import static io.divcover.rows.FrameCells.FILE;
import static io.divcover.rows.FrameCells.FRAME;

import io.divcover.input.files.InputFile;
import io.divcover.input.molecule.Atoms;
import io.divcover.input.molecule.FrameIndex;
import io.divcover.input.molecule.MoleculeFormat;
import io.divcover.input.scan.FileSource;
import io.divcover.input.scan.Partitions;
import io.divcover.input.scan.Split;
import io.divcover.limits.Workers;
import io.divcover.rows.AtomColumns;
import io.divcover.rows.FrameCells;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.ColumnNames;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.InputColumn.Kind;
import io.divcover.rows.columns.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Opens text that is a molecule file. Each atom is a row, and a task reads some whole frames. */
final class MoleculeText {
  private static final String ATOM = "atom";

  private final List<InputFile> files;
  private final Partitions partitions;
  private final MoleculeFormat format;

  /** The columns of the first file's first frame, and other names for some of them. */
  private final List<InputColumn> own;

  private final Map<String, String> aliases;
  private final FrameIndex[] indexes;

  private MoleculeText(List<InputFile> files, Partitions partitions, MoleculeFormat format)
      throws IOException {
    this.files = files;
    this.partitions = partitions;
    this.format = format;
    InputFile first = files.get(0);
    try (Lines lines = open(first, partitions.hadoop())) {
      Atoms atoms = format.open(first.name(), new Placed(lines));
      if (!atoms.next()) {
        throw Wording.noRows(first.name());
      }
      own = atoms.columns();
      aliases = new HashMap<>(atoms.aliases());
    }
    List<String> position = position();
    IntStream.range(0, position.size())
        .forEach(axis -> aliases.put("xyz".substring(axis, axis + 1), position.get(axis)));
    indexes = new FrameIndex[files.size()];
    new Workers(Runtime.getRuntime().availableProcessors())
        .run(files.size(), () -> i -> indexes[i] = index(files.get(i)));
  }

  /** Plans the reading; empty if the first file is ordinary text. */
  static Optional<FileSource.Plan> plan(
      List<InputFile> files, Partitions partitions, InputOptions options) throws IOException {
    Optional<MoleculeFormat> format;
    try (Lines lines = open(files.get(0), partitions.hadoop())) {
      format = MoleculeFormat.of(files.get(0).name(), new Placed(lines));
    }
    return format.isEmpty()
        ? Optional.empty()
        : Optional.of(new MoleculeText(files, partitions, format.get()).plan(options));
  }

  private FrameIndex index(InputFile file) {
    try (Lines lines = open(file, partitions.hadoop())) {
      return FrameIndex.of(file.name(), format, new Placed(lines));
    } catch (IOException e) {
      throw Wording.unreadable(file.name(), e);
    }
  }

  private FileSource.Plan plan(InputOptions given) {
    List<String> named =
        Stream.of(given.columns(), given.groupBy(), given.aside()).flatMap(List::stream).toList();
    boolean severalFiles = files.size() > 1;
    boolean severalFrames =
        Arrays.stream(indexes)
            .anyMatch(
                index ->
                    index.cutOff() != null
                        || index.frames().stream().anyMatch(frame -> frame.number() > 0));
    List<InputColumn> columns = new ArrayList<>(own);
    columns.add(
        new InputColumn(
            FRAME, severalFrames || named.contains(FRAME) ? Kind.ATTRIBUTE : Kind.PADDING));
    columns.add(
        new InputColumn(FILE, severalFiles || named.contains(FILE) ? Kind.TEXT : Kind.PADDING));
    columns.add(new InputColumn(ATOM, named.contains(ATOM) ? Kind.ATTRIBUTE : Kind.PADDING));

    // XYZ files are as often parts of one cloud as they are frames.
    boolean byFile = severalFiles && (severalFrames || format != MoleculeFormat.XYZ);
    List<String> added =
        Stream.of(FILE, FRAME)
            .filter(
                key ->
                    given.framesApart()
                        && !named.contains(key)
                        && (key.equals(FILE) ? byFile : severalFrames))
            .toList();
    InputOptions options = withAliases(ColumnNames.byPosition(given, columns));
    options =
        options.withGroupBy(Stream.concat(added.stream(), options.groupBy().stream()).toList());
    Selection selection = Selection.of(files.get(0).name(), columns, options);

    List<String> notices = new ArrayList<>(List.of("Read as %s.".formatted(format.title())));
    if (!added.isEmpty()) {
      notices.add("Each %s is a group of its own.".formatted(added.get(added.size() - 1)));
    } else if (severalFiles && !named.contains(FILE)) {
      notices.add(
          "The files are taken as one cloud. If each is a frame or a molecule of its own, pass --group-by file.");
    }
    Arrays.stream(indexes).map(FrameIndex::cutOff).filter(Objects::nonNull).forEach(notices::add);
    AtomRows.Layout layout = new AtomRows.Layout(format, own, selection);
    return new FileSource.Plan(
        selection,
        selection.coordinateNames(),
        selection.coordinateMask(),
        notices,
        IntStream.range(0, files.size())
            .boxed()
            .flatMap(i -> splits(files.get(i), indexes[i], layout).stream())
            .toList(),
        row -> row.file().name() + " line " + row.row(),
        null,
        null,
        cells(selection.coordinateNames()));
  }

  /** The frames of a file in as many runs as it is worth tasks. Compressed text is one. */
  private List<Split> splits(InputFile file, FrameIndex index, AtomRows.Layout layout) {
    List<FrameIndex.Frame> frames = index.frames();
    boolean splittable = frames.size() > 1 && isSplittable(file);
    int count = (int) Math.min(frames.size(), splittable ? partitions.pieces(file.size()) : 1);
    List<Split> splits = new ArrayList<>();
    for (long piece = 0; piece < count; piece++) {
      List<FrameIndex.Frame> some =
          frames.subList(
              (int) (piece * frames.size() / count), (int) ((piece + 1) * frames.size() / count));
      splits.add(
          new AtomRows.Frames(
              file,
              layout,
              some.get(0),
              some.stream().mapToLong(FrameIndex.Frame::atoms).sum(),
              file.size() / count));
    }
    return splits;
  }

  private boolean isSplittable(InputFile file) {
    try {
      return Encoding.of(file, partitions.hadoop()).splittable();
    } catch (IOException e) {
      throw Wording.unreadable(file.name(), e);
    }
  }

  /** The cells, if the coordinates are the position, or its first two; else null. */
  private FrameCells cells(List<String> coordinates) {
    List<String> position = position();
    int width =
        (int)
            IntStream.range(0, Math.min(position.size(), coordinates.size()))
                .takeWhile(axis -> coordinates.get(axis).equals(position.get(axis)))
                .count();
    if (width < 2
        || coordinates.stream().skip(width).anyMatch(position::contains)
        || coordinates.size() > width + 1) {
      return null;
    }
    Map<String, NavigableMap<Long, double[]>> byFile = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      NavigableMap<Long, double[]> cells = indexes[i].cells();
      cells.putIfAbsent(0L, new double[0]);
      cells.replaceAll(
          (frame, cell) ->
              width == 3 || cell.length == 0
                  ? cell
                  : new double[] {cell[0], cell[1], cell[3], cell[4]});
      byFile.put(files.get(i).name(), cells);
    }
    return new FrameCells(byFile, files.get(0).name());
  }

  private List<String> position() {
    return own.stream()
        .filter(column -> column.kind() == Kind.NUMBER)
        .map(InputColumn::name)
        .toList();
  }

  /**
   * Lets x, y and z stand for the position, and the properties of extended XYZ for their fields.
   */
  private InputOptions withAliases(InputOptions options) {
    UnaryOperator<String> proper = name -> name == null ? null : aliases.getOrDefault(name, name);
    AtomColumns atoms = options.atoms().namedIn(aliases.get("element"));
    return options
        .withColumns(options.columns().stream().map(proper).toList())
        .withGroupBy(options.groupBy().stream().map(proper).toList())
        .withAside(options.aside().stream().map(proper).toList())
        .withAtoms(
            new AtomColumns(
                proper.apply(atoms.radius()),
                proper.apply(atoms.names()),
                atoms.radii(),
                atoms.kept()));
  }

  private static Lines open(InputFile file, Configuration hadoop) throws IOException {
    return new Lines(Encoding.of(file, hadoop).open(file, hadoop), file.name());
  }

  /** Keeps the places of the latest lines, since a format may read some ahead. */
  private static final class Placed implements FrameIndex.PlacedLines {
    private final Lines lines;
    private final long[] offsets = new long[2 * MoleculeFormat.HEAD_LINES];
    private boolean withinLine;

    Placed(Lines lines) {
      this.lines = lines;
    }

    @Override
    public String next() throws IOException {
      if (!lines.next()) {
        return null;
      }
      offsets[(int) (lines.number() % offsets.length)] = lines.nextOffset();
      withinLine = !lines.hasEnd();
      return lines.text();
    }

    @Override
    public long offsetAfter(long line) {
      return offsets[(int) (line % offsets.length)];
    }

    @Override
    public boolean endsWithinLine() {
      return withinLine;
    }
  }
}
