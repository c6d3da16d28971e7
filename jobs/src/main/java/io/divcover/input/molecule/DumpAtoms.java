package io.divcover.input.molecule;

import io.divcover.limits.BadInputException;
import io.divcover.rows.columns.InputColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A LAMMPS dump in the style "atom" or "custom". Positions that are fractions of the box gain the
 * columns x, y and z.
 */
final class DumpAtoms extends CountedAtoms {
  /** Suffixes of the position's columns, best first: wrapped, unwrapped, and both scaled. */
  private static final List<String> SUFFIXES = List.of("", "u", "s", "su");

  private final double[] origin = new double[3];

  /** The box's three edge vectors. */
  private final double[][] edges = new double[3][3];

  private List<InputColumn> columns;
  private int width;

  /** The fields of the scaled position; empty if it is not scaled. */
  private int[] scaled;

  DumpAtoms(String file, LineSource lines) {
    super(file, "LAMMPS dump", lines);
  }

  static boolean starts(List<String> head) {
    return head.stream()
        .dropWhile(line -> line.isBlank() || line.startsWith("#"))
        .limit(1)
        .anyMatch(line -> line.matches("\\s*ITEM: (TIME|UNITS|NUMBER OF).*"));
  }

  @Override
  long readHeading() throws IOException {
    long count = -1;
    boolean begun = false;
    while (begun ? requireLine() != null : readLine() != null) {
      String item = line().strip();
      if (item.isEmpty() || item.startsWith("#")) {
        continue;
      }
      begun = true;
      if (item.startsWith("ITEM: NUMBER OF ATOMS")) {
        requireLine();
        count = count();
      } else if (item.startsWith("ITEM: BOX BOUNDS")) {
        readBox(item);
        setCell(frame() + 1, cell(item));
      } else if (item.startsWith("ITEM: ATOMS") && count >= 0) {
        name(Stream.of(words(item)).skip(2).toList());
        return count;
      } else if (item.matches("ITEM: (TIMESTEP|TIME|UNITS)")) {
        requireLine();
      } else {
        throw unexpected("an item of a dump of atoms");
      }
    }
    return -1;
  }

  @Override
  public boolean next() throws IOException {
    boolean found = super.next();
    if (found && line().startsWith("ITEM:")) {
      throw unexpected("an atom");
    }
    return found;
  }

  @Override
  public List<InputColumn> columns() {
    return columns;
  }

  @Override
  public String[] fields() {
    String[] words = words(line());
    if (words.length != width) {
      return null;
    }
    String[] fields = Arrays.copyOf(words, width + scaled.length);
    for (int axis = 0; axis < scaled.length; axis++) {
      double place = origin[axis];
      for (int edge = 0; edge < scaled.length; edge++) {
        place += number(words[scaled[edge]]) * edges[edge][axis];
      }
      fields[width + axis] = Double.toString(place);
    }
    return fields;
  }

  private void name(List<String> given) {
    // The oldest dumps do not name their columns.
    List<String> names =
        new ArrayList<>(given.isEmpty() ? List.of("id", "type", "xs", "ys", "zs") : given);
    width = names.size();
    String suffix =
        SUFFIXES.stream()
            .filter(end -> names.contains("x" + end) && names.contains("y" + end))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        file() + " is a LAMMPS dump without positions. Dump x, y and z too."));
    List<String> position =
        Stream.of("x", "y", "z").map(axis -> axis + suffix).filter(names::contains).toList();
    scaled = new int[0];
    if (suffix.startsWith("s")) {
      scaled = position.stream().mapToInt(names::indexOf).toArray();
      position = List.of("x", "y", "z").subList(0, scaled.length);
      names.addAll(position);
    }
    columns = columns(names, position);
  }

  /**
   * The edges along which the box is periodic. The oldest dumps do not say, and are so along all.
   */
  private double[] cell(String item) {
    List<String> styles = Stream.of(words(item)).filter(word -> word.matches("[pfsm]{2}")).toList();
    double[] cell = new double[9];
    for (int edge = 0; edge < 3; edge++) {
      if (styles.size() != 3 || styles.get(edge).equals("pp")) {
        System.arraycopy(edges[edge], 0, cell, 3 * edge, 3);
      }
    }
    return cell;
  }

  private void readBox(String item) throws IOException {
    boolean general = item.contains("abc");
    double[][] rows = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double[] row = Stream.of(words(requireLine())).mapToDouble(Atoms::number).toArray();
      if (row.length < (general ? 4 : 2)) {
        throw unexpected("the bounds of the box");
      }
      rows[axis] = Arrays.copyOf(row, 4);
    }
    if (general) {
      for (int axis = 0; axis < 3; axis++) {
        edges[axis] = Arrays.copyOf(rows[axis], 3);
        origin[axis] = rows[axis][3];
      }
      return;
    }
    // For a tilted box, the file gives its bounds, and then its three tilts.
    double xy = rows[0][2];
    double xz = rows[1][2];
    double yz = rows[2][2];
    origin[0] = rows[0][0] - Math.min(0, xy) - Math.min(0, xz);
    origin[1] = rows[1][0] - Math.min(0, yz);
    origin[2] = rows[2][0];
    edges[0] = new double[] {rows[0][1] - Math.max(0, xy) - Math.max(0, xz) - origin[0], 0, 0};
    edges[1] = new double[] {xy, rows[1][1] - Math.max(0, yz) - origin[1], 0};
    edges[2] = new double[] {xz, yz, rows[2][1] - origin[2]};
  }
}
