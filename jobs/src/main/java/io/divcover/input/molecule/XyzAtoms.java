package io.divcover.input.molecule;

import io.divcover.limits.BadInputException;
import io.divcover.rows.columns.ColumnNames;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.InputColumn.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plain and extended XYZ. A frame is a count, a comment and a line for each atom: its element, its
 * position and anything else, unless "Properties=" in the comment gives another order.
 */
final class XyzAtoms extends CountedAtoms {
  private static final Pattern PROPERTIES =
      Pattern.compile("(?i)\\bproperties\\s*=\\s*\"?((?:[^:\\s\"]++:[SRIL]:\\d{1,4}+:?)++)");

  /** An element's symbol, perhaps with a number or a suffix as in "C12" or "Fe_2". */
  private static final Pattern ELEMENT =
      Pattern.compile(
          "(?i)(A[cglmrstu]|B[aehikr]?|C[adeflmnorsu]?|D[bsy]?|E[rsu]|F[elmr]?|G[ade]|H[efgosw]?|I[nr]?|Kr?|L[airuv]"
              + "|M[cdgnot]|N[abdehiop]?|O[gsw]?|P[abdmortu]?|R[abefghnu]|S[bcegimnr]?|T[abcehilms]|[UVW]|Xe?|Yb?|Z[nr])([\\d_+-]\\S*)?");

  /** The value of a key stands in quotes or in brackets, or else is one word. */
  private static final String VALUE =
      "\\s*=\\s*(\"[^\"]*\"|'[^']*'|\\{[^}]*}|\\[\\[.*?]]|\\[[^]]*]|\\S+)";

  private static final Pattern LATTICE = Pattern.compile("(?i)(?:^|\\s)lattice" + VALUE);
  private static final Pattern PBC = Pattern.compile("(?i)(?:^|\\s)pbc" + VALUE);

  private static final int HEAVIEST = 118;

  /** Without element names, a file is XYZ only if a second frame starts within this many atoms. */
  private static final int MOST_UNNAMED_ATOMS = 1_000_000;

  /** Some programs leave the line of the comment out. */
  private final boolean commented;

  private final Map<String, String> properties = new HashMap<>();
  private int position = -1;
  private int width;

  XyzAtoms(String file, LineSource lines, List<String> head) {
    super(file, "XYZ", lines);
    commented = !isAtomLike(head.get(1), head.get(2));
  }

  /** Whether the first lines leave no doubt. A table with a count and a header is not XYZ. */
  static boolean surelyStarts(List<String> head) {
    if (!hasShape(head) || isAtomLike(head.get(1), head.get(2))) {
      return false;
    }
    if (PROPERTIES.matcher(head.get(1)).find()) {
      return true;
    }
    String[] comment = words(head.get(1));
    int width = words(head.get(2)).length;
    if (comment.length >= width
        && comment.length <= width + 1
        && ColumnNames.nameAxes(List.of(comment))) {
      return false;
    }
    List<String[]> atoms =
        head.stream()
            .skip(2)
            .limit(Long.parseLong(head.get(0).strip()))
            .map(Atoms::words)
            .filter(atom -> atom.length > 3)
            .toList();
    boolean symbols = atoms.stream().allMatch(atom -> ELEMENT.matcher(atom[0]).matches());
    boolean numbers =
        atoms.stream()
                .allMatch(
                    atom ->
                        atom[0].matches("\\d{1,3}")
                            && number(atom[0]) <= HEAVIEST
                            && atom[1].contains("."))
            && 2 * atoms.stream().map(atom -> atom[0]).distinct().count() <= atoms.size();
    // Names such as P1, P2 and P3 below a word for each column are those of a table's points.
    boolean table =
        comment.length == width
            && atoms.size() > 2
            && atoms.stream().map(atom -> atom[0]).distinct().count() == atoms.size();
    return width > 3 && !table && (symbols || numbers);
  }

  /** Whether the first lines could be a frame. Scans in PTS have counts too, but no comments. */
  static boolean mayStart(List<String> head) {
    return hasShape(head)
        && Long.parseLong(head.get(0).strip()) <= MOST_UNNAMED_ATOMS
        && !(isAtomLike(head.get(1), head.get(2)) && isNumber(words(head.get(2))[0]));
  }

  private static boolean hasShape(List<String> head) {
    return head.size() > 2
        && isCount(head.get(0))
        && Long.parseLong(head.get(0).strip()) > 0
        && Arrays.stream(words(head.get(2))).filter(Atoms::isNumber).count() > 1;
  }

  /** Whether a line has numbers and words in the same places as an atom's. */
  private static boolean isAtomLike(String line, String atom) {
    String[] own = words(line);
    String[] other = words(atom);
    return own.length == other.length
        && IntStream.range(0, own.length).allMatch(i -> isNumber(own[i]) == isNumber(other[i]));
  }

  @Override
  long readHeading() throws IOException {
    do {
      if (readLine() == null) {
        return -1;
      }
    } while (line().isBlank() || line().strip().startsWith("#") || isCellVector(line()));
    long count = count();
    String comment = commented ? requireLine() : "";
    position = placeOfPosition(comment);
    setCell(frame() + 1, cell(comment));
    width = 0;
    return count;
  }

  @Override
  public boolean next() throws IOException {
    boolean found = super.next();
    if (found && width == 0) {
      String[] first = words(line());
      width = first.length;
      position = position >= 0 ? position : width > 3 || !isNumber(first[0]) ? 1 : 0;
    }
    return found;
  }

  /** The columns are named by position, as in any text without a header. */
  @Override
  public List<InputColumn> columns() {
    List<InputColumn> columns = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      Kind other = c == 0 ? Kind.TEXT : Kind.ATTRIBUTE;
      columns.add(
          new InputColumn("x" + (c + 1), c >= position && c < position + 3 ? Kind.NUMBER : other));
    }
    return columns;
  }

  @Override
  public String[] fields() {
    String[] fields = words(line());
    return fields.length < Math.min(width, position + 3) ? null : Arrays.copyOf(fields, width);
  }

  /** The properties of one field, by their names. */
  @Override
  public Map<String, String> aliases() {
    Map<String, String> aliases = new HashMap<>(properties);
    Stream.of(
            properties.get("species"),
            properties.get("Z"),
            properties.get("type"),
            position == 1 ? "x1" : null)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(column -> aliases.putIfAbsent("element", column));
    return aliases;
  }

  /** Whether a line is one of those with which some programs give the cell after the atoms. */
  static boolean isCellVector(String line) {
    return line.matches("\\s*VEC\\d\\s.*");
  }

  /** The vectors of "Lattice", which are periodic unless "pbc" says otherwise. */
  private double[] cell(String comment) {
    double[] given = Stream.of(items(LATTICE, comment)).mapToDouble(Atoms::number).toArray();
    if (given.length == 0) {
      return given;
    }
    if (given.length != 9 && given.length != 3) {
      throw unexpected("a Lattice of nine numbers");
    }
    String[] periodic = items(PBC, comment);
    double[] cell = new double[9];
    for (int at = 0; at < 9; at++) {
      boolean open =
          periodic.length > 0 && periodic[at / 3 % periodic.length].matches("(?i)f|false|0");
      cell[at] = open ? 0 : given.length == 9 ? given[at] : at % 4 == 0 ? given[at / 4] : 0;
    }
    return cell;
  }

  /** The items of a key's value; none if the comment lacks it. */
  private static String[] items(Pattern key, String comment) {
    Matcher value = key.matcher(comment);
    return value.find() ? words(value.group(1).replaceAll("[\"'{}\\[\\],]", " ")) : new String[0];
  }

  /** The first field of "pos" among the properties; -1 if the comment lists none. */
  private int placeOfPosition(String comment) {
    Matcher listed = PROPERTIES.matcher(comment);
    if (!listed.find()) {
      return -1;
    }
    String[] parts = listed.group(1).split(":", -1);
    int place = 0;
    int found = -1;
    for (int i = 0; i + 2 < parts.length; i += 3) {
      found = found < 0 && parts[i].matches("(?i)pos(itions?)?") ? place : found;
      if (parts[i + 2].equals("1") && !parts[i].matches("x\\d+")) {
        properties.put(parts[i], "x" + (place + 1));
      }
      place += (int) number(parts[i + 2]);
    }
    if (found >= 0) {
      return found;
    }
    throw new BadInputException(
        file()
            + " is extended XYZ without the property \"pos\". Write it again with the positions.");
  }
}
