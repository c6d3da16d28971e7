package io.divcover.input.molecule;

import io.divcover.rows.columns.InputColumn;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** GROMACS' GRO. A frame is a title, a count, atoms in columns of fixed width, and the box. */
final class GroAtoms extends CountedAtoms {
  private static final int POSITION = 20;
  private static final Pattern ATOM =
      Pattern.compile("[ \\d]{4}\\d.{10}[ \\d]{4}\\d(?: *-?\\d*\\.\\d+){3}.*");
  private static final List<InputColumn> COLUMNS =
      columns(List.of("residue", "name", "serial", "x", "y", "z"), List.of("x", "y", "z"));

  private boolean lacksBox;

  GroAtoms(String file, LineSource lines) {
    super(file, "GRO", lines);
  }

  static boolean starts(List<String> head) {
    return head.size() > 2
        && isCount(head.get(1))
        && ATOM.matcher(head.get(2)).matches()
        && !head.get(2).substring(0, POSITION).contains(".");
  }

  @Override
  long readHeading() throws IOException {
    if (frame() >= 0) {
      readBox();
    }
    // The title may be blank, but so may the last lines of the file.
    boolean blank = false;
    while (readLine() != null) {
      if (line().isBlank()) {
        blank = true;
      } else if (blank && isCount(line())) {
        return count();
      } else {
        requireLine();
        return count();
      }
    }
    return -1;
  }

  /**
   * The box is its diagonal, and if it is tilted also v1(y), v1(z), v2(x), v2(z), v3(x) and v3(y).
   */
  private void readBox() throws IOException {
    lacksBox = true;
    // A single frame may do without.
    if (frame() == 0 ? readLine() == null : requireLine() == null) {
      return;
    }
    double[] box = Stream.of(words(line())).mapToDouble(Atoms::number).toArray();
    if (ATOM.matcher(line()).matches() && Double.isNaN(box[0])) {
      throw unexpected("the box");
    }
    if (frame() > 0 && box.length != 3 && box.length != 9) {
      throw unexpected("the box");
    }
    double[] all = Arrays.copyOf(box.length < 3 ? new double[0] : box, 9);
    setCell(
        frame(),
        new double[] {all[0], all[3], all[4], all[5], all[1], all[6], all[7], all[8], all[2]});
    lacksBox = false;
  }

  @Override
  boolean isWithinFrame() {
    return lacksBox || super.isWithinFrame();
  }

  @Override
  public List<InputColumn> columns() {
    return COLUMNS;
  }

  @Override
  public String[] fields() {
    String line = line();
    // The distance between two decimal points is the width of a number, whatever the precision.
    int point = line.indexOf('.', POSITION);
    int width = line.indexOf('.', point + 1) - point;
    if (point < 0 || width <= 0 || line.length() < POSITION + 3 * width) {
      return null;
    }
    return new String[] {
      between(line, 0, 10),
      between(line, 10, 15),
      between(line, 15, POSITION),
      between(line, POSITION, POSITION + width),
      between(line, POSITION + width, POSITION + 2 * width),
      between(line, POSITION + 2 * width, POSITION + 3 * width)
    };
  }
}
