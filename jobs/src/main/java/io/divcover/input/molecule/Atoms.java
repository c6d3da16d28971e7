package io.divcover.input.molecule;

import io.divcover.limits.BadInputException;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.InputColumn.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A cursor over the atoms of a molecule file, frame after frame. Internal. */
public abstract class Atoms {
  private static final Pattern COUNT = Pattern.compile("\\s*\\d{1,12}\\s*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?");

  /** The lines of a file. */
  @FunctionalInterface
  public interface LineSource {
    /** The next line; null at the end. */
    String next() throws IOException;
  }

  private final String file;
  private final String format;
  private final LineSource lines;
  private final NavigableMap<Long, double[]> cells = new TreeMap<>();
  private long lineNumber;
  private String line;
  private long frame = -1;

  Atoms(String file, String format, LineSource lines) {
    this.file = file;
    this.format = format;
    this.lines = lines;
  }

  /** Moves to the next atom; false at the end. Refuses a frame that is cut off. */
  public abstract boolean next() throws IOException;

  /** Moves on to an atom of a later frame than the first; false if there is none. */
  public boolean reachesNextFrame() throws IOException {
    while (next()) {
      if (frame > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Declares that the lines start at a frame in the middle of their file. Call it before all else.
   */
  public void skipTo(FrameIndex.Frame start) {
    frame = start.number() - 1;
    lineNumber = start.line();
  }

  /** The atom's frame, counted from 0. */
  public long frame() {
    return frame;
  }

  /** The atom's line, counted from 1. */
  public long lineNumber() {
    return lineNumber;
  }

  /** The columns of this frame. The position is in those of the kind NUMBER. */
  public abstract List<InputColumn> columns();

  /** The atom's value in each column; null if its line has too few or too many. */
  public abstract String[] fields();

  /** Other names that a user may give for some columns; "element" is that of the atoms' names. */
  public Map<String, String> aliases() {
    return Map.of();
  }

  /** Whether the current frame still lacks an atom, or the record that closes it. */
  abstract boolean isWithinFrame();

  /** The periodic cells that have been read, from each frame on at which they change. */
  final NavigableMap<Long, double[]> cells() {
    return cells;
  }

  /** Notes a frame's cell: nine numbers, of which those of an open direction are 0; or none. */
  final void setCell(long from, double[] vectors) {
    double[] cell = Arrays.stream(vectors).allMatch(x -> x == 0) ? new double[0] : vectors;
    if (Arrays.stream(cell).anyMatch(x -> !Double.isFinite(x))) {
      throw unexpected("the numbers of a cell");
    }
    if (cells.isEmpty() || !Arrays.equals(cells.lastEntry().getValue(), cell)) {
      cells.put(from, cell);
    }
  }

  final void startFrame() {
    frame++;
  }

  /** The line that was read last. */
  final String line() {
    return line;
  }

  /** Reads a line; null at the end. */
  final String readLine() throws IOException {
    line = lines.next();
    lineNumber += line == null ? 0 : 1;
    return line;
  }

  final String requireLine() throws IOException {
    if (readLine() == null) {
      throw Wording.damaged(file, format, "it ends within a frame");
    }
    return line;
  }

  /** Parses the last line read as a count of atoms, or throws. */
  final long count() {
    if (!isCount(line)) {
      throw unexpected("a count of atoms");
    }
    return Long.parseLong(line.strip());
  }

  final BadInputException unexpected(String wanted) {
    return Wording.damaged(
        file,
        format,
        "line %s is %s, where %s should be"
            .formatted(lineNumber, Wording.quote(line.strip()), wanted));
  }

  final String file() {
    return file;
  }

  static boolean isCount(String line) {
    return COUNT.matcher(line).matches();
  }

  static boolean isNumber(String word) {
    return NUMBER.matcher(word).matches();
  }

  /** NaN if the word is no number. */
  static double number(String word) {
    return isNumber(word)
        ? Double.parseDouble(word.toLowerCase(Locale.ROOT).replace('d', 'e'))
        : Double.NaN;
  }

  /** At least one. This runs for every atom, and is many times quicker than a pattern. */
  static String[] words(String line) {
    List<String> words = new ArrayList<>();
    for (int start = 0, end = 0; end <= line.length(); end++) {
      if (end == line.length() || line.charAt(end) <= ' ') {
        if (end > start) {
          words.add(line.substring(start, end));
        }
        start = end + 1;
      }
    }
    return words.isEmpty() ? new String[] {""} : words.toArray(new String[0]);
  }

  /** The text from one place of a line up to another, as far as the line reaches. */
  static String between(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  /** Columns of which some are the position, and the others describe the atom. */
  static List<InputColumn> columns(List<String> names, List<String> position) {
    return names.stream()
        .map(name -> new InputColumn(name, position.contains(name) ? Kind.NUMBER : Kind.ATTRIBUTE))
        .toList();
  }
}
