package io.divcover.input.molecule;

import io.divcover.rows.columns.InputColumn;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** PDB, and its variants PQR and PDBQT: the ATOM and HETATM records. Each model is a frame. */
final class PdbAtoms extends Atoms {
  private static final Pattern ATOM = Pattern.compile("(?:ATOM[ \\d]|HETATM)[^,;\\t]*");
  private static final Pattern RECORD = Pattern.compile("\\s*|#.*|[A-Z][A-Z\\d]{2,}.*");
  private static final Pattern BETWEEN_MODELS =
      Pattern.compile("(?:END|ENDMDL|MODEL|CRYST1)(?:\\s.*)?");

  /** The position in its proper columns, 31 to 54. */
  private static final Pattern FIXED =
      Pattern.compile(".{29} ([ \\d-]{4}\\.\\d{3})([ \\d-]{4}\\.\\d{3})([ \\d-]{4}\\.\\d{3})");

  /** The first three fractions, since PQR files need not keep to the columns. */
  private static final Pattern FREE =
      Pattern.compile("[^.]*? (-?\\d+\\.\\d++) *(-?\\d+\\.\\d++) *(-?\\d+\\.\\d++)(?!\\.)");

  private static final List<InputColumn> COLUMNS =
      columns(
          List.of(
              "record",
              "serial",
              "name",
              "residue",
              "chain",
              "residue_number",
              "x",
              "y",
              "z",
              "occupancy",
              "b_factor",
              "element"),
          List.of("x", "y", "z"));

  /** The first atom's layout is kept, or later numbers could stand in for a damaged position. */
  private Pattern layout;

  private boolean hasAtoms;

  PdbAtoms(String file, LineSource lines) {
    super(file, "PDB", lines);
    startFrame();
  }

  /** Whether the lines are PDB records up to a first atom, after an optional title. */
  static boolean starts(LineSource lines) throws IOException {
    String line = lines.next();
    for (boolean first = true; line != null; first = false) {
      if (ATOM.matcher(line).matches()
          && words(line).length > 6
          && (FIXED.matcher(line).lookingAt() || FREE.matcher(line).lookingAt())) {
        return true;
      }
      line = first || RECORD.matcher(line).matches() ? lines.next() : null;
    }
    return false;
  }

  @Override
  public boolean next() throws IOException {
    while (readLine() != null) {
      if (ATOM.matcher(line()).lookingAt()) {
        if (layout == null) {
          layout = FIXED.matcher(line()).lookingAt() ? FIXED : FREE;
        }
        hasAtoms = true;
        return true;
      }
      if (hasAtoms && BETWEEN_MODELS.matcher(line()).matches()) {
        hasAtoms = false;
        startFrame();
      }
      if (line().startsWith("CRYST1")) {
        setCell(frame(), cell(line()));
      }
    }
    return false;
  }

  @Override
  public void skipTo(FrameIndex.Frame start) {
    super.skipTo(start);
    startFrame();
  }

  @Override
  boolean isWithinFrame() {
    return hasAtoms;
  }

  /**
   * The cell of a CRYST1 record. There is none if that is the unit cube, which stands for no
   * crystal, or if its space group is not P 1, since the file then has only a part of the cell's
   * atoms.
   */
  private static double[] cell(String line) {
    int[] ends = {6, 15, 24, 33, 40, 47, 54};
    double[] given =
        IntStream.range(0, 6)
            .mapToDouble(i -> number(between(line, ends[i], ends[i + 1])))
            .toArray();
    boolean real =
        Arrays.stream(given).allMatch(x -> x > 0)
            && !(given[0] == 1 && given[1] == 1 && given[2] == 1);
    if (!real || !between(line, 55, 66).matches("(P ?1)?")) {
      return new double[0];
    }
    double[] cosines =
        Arrays.stream(given, 3, 6)
            .map(angle -> angle == 90 ? 0 : StrictMath.cos(Math.toRadians(angle)))
            .toArray();
    double sine = Math.sqrt(1 - cosines[2] * cosines[2]);
    double y = (cosines[0] - cosines[1] * cosines[2]) / sine;
    double z = Math.sqrt(1 - cosines[1] * cosines[1] - y * y);
    return new double[] {
      given[0],
      0,
      0,
      given[1] * cosines[2],
      given[1] * sine,
      0,
      given[2] * cosines[1],
      given[2] * y,
      given[2] * z
    };
  }

  @Override
  public List<InputColumn> columns() {
    return COLUMNS;
  }

  @Override
  public String[] fields() {
    String line = line();
    Matcher position = layout.matcher(line);
    if (!position.lookingAt()) {
      return null;
    }
    return new String[] {
      between(line, 0, 6),
      between(line, 6, 11),
      between(line, 12, 16),
      between(line, 17, 21),
      between(line, 21, 22),
      between(line, 22, 27),
      position.group(1).strip(),
      position.group(2).strip(),
      position.group(3).strip(),
      between(line, 54, 60),
      between(line, 60, 66),
      between(line, 76, 78)
    };
  }
}
