package io.divcover.input.molecule;

import io.divcover.input.molecule.Atoms.LineSource;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.rows.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** The molecule formats that are read. They are recognised by their first lines. Internal. */
public enum MoleculeFormat {
  XYZ("XYZ"),
  LAMMPS_DUMP("a LAMMPS dump"),
  GRO("GRO"),
  PDB("PDB");

  /** The most lines that a reader takes ahead of its atom. */
  public static final int HEAD_LINES = 30;

  private final String title;

  MoleculeFormat(String title) {
    this.title = title;
  }

  /** What messages call it. */
  public String title() {
    return title;
  }

  /** The format of some lines; empty if they are ordinary text. */
  public static Optional<MoleculeFormat> of(String file, LineSource lines) throws IOException {
    List<String> head = head(lines);
    if (DumpAtoms.starts(head)) {
      return Optional.of(LAMMPS_DUMP);
    }
    if (GroAtoms.starts(head)) {
      return Optional.of(GRO);
    }
    head = fromFirstWord(head);
    if (XyzAtoms.surelyStarts(head)) {
      return Optional.of(XYZ);
    }
    if (XyzAtoms.mayStart(head)) {
      return isXyzOfSeveralFrames(new XyzAtoms(file, again(head, lines), head))
          ? Optional.of(XYZ)
          : Optional.empty();
    }
    return PdbAtoms.starts(firstOf(again(head, lines))) ? Optional.of(PDB) : Optional.empty();
  }

  /** Starts reading. */
  public Atoms open(String file, LineSource lines) throws IOException {
    return switch (this) {
      case XYZ -> {
        List<String> head = head(lines);
        if (fromFirstWord(head).size() < 3) {
          throw Wording.damaged(file, title, "it ends within a frame");
        }
        yield new XyzAtoms(file, again(head, lines), fromFirstWord(head));
      }
      case LAMMPS_DUMP -> new DumpAtoms(file, lines);
      case GRO -> new GroAtoms(file, lines);
      case PDB -> new PdbAtoms(file, lines);
    };
  }

  private static boolean isXyzOfSeveralFrames(Atoms atoms) throws IOException {
    try {
      return atoms.reachesNextFrame();
    } catch (BadInputException e) {
      return false; // The count does not count the lines, so they are no frame.
    }
  }

  private static List<String> head(LineSource lines) throws IOException {
    List<String> head = new ArrayList<>();
    long length = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      head.add(line);
      length += line.length();
      if (head.size() == HEAD_LINES || length > Limits.HEADER_BYTES) {
        break;
      }
    }
    return head;
  }

  private static List<String> fromFirstWord(List<String> head) {
    return head.stream().dropWhile(line -> line.isBlank() || XyzAtoms.isCellVector(line)).toList();
  }

  /** The head that was already read, followed by the rest of the lines. */
  private static LineSource again(List<String> head, LineSource rest) {
    Iterator<String> first = head.iterator();
    return () -> first.hasNext() ? first.next() : rest.next();
  }

  /** The first lines, up to the limit on a header's size. */
  private static LineSource firstOf(LineSource lines) {
    long[] length = {0};
    return () -> {
      String line = length[0] > Limits.HEADER_BYTES ? null : lines.next();
      length[0] += line == null ? 0 : line.length() + 1;
      return line;
    };
  }
}
