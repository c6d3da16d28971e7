package io.divcover.input.molecule;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Where the whole frames of a molecule file lie, and their cells. Frames are numbered through a
 * file, so this takes one read of it, in which no atom is parsed. Internal.
 *
 * @param cells the cell from each frame on at which it changes, as {@code FrameCells} has them
 * @param cutOff null, or a notice that names the last frame, which the file has only in part
 */
public record FrameIndex(List<Frame> frames, NavigableMap<Long, double[]> cells, String cutOff) {
  /**
   * A frame that has atoms.
   *
   * @param offset the byte from which a reader finds it, and {@code line} the lines before that
   */
  public record Frame(long number, long offset, long line, long atoms) implements Serializable {}

  /** The lines of a file, with their places. */
  public interface PlacedLines extends Atoms.LineSource {
    /** The byte at which the line after one of the latest starts. Lines count from 1. */
    long offsetAfter(long line);

    /** Whether the file's last line has no line end. */
    boolean endsWithinLine();
  }

  /** Reads a file. It refuses one that is damaged before its last frame, or has no whole frame. */
  public static FrameIndex of(String file, MoleculeFormat format, PlacedLines lines)
      throws IOException {
    Atoms atoms = format.open(file, lines);
    Scan scan = new Scan(atoms, lines);
    long cut;
    try {
      scan.run();
      cut = scan.isLastShort() ? atoms.frame() : -1;
    } catch (BadInputException | EOFException e) {
      cut = atoms.isWithinFrame() ? atoms.frame() : atoms.frame() + 1;
      if (cut <= 0 || !(e instanceof EOFException || isAtEnd(atoms))) {
        throw e;
      }
    }
    scan.endFrame();
    long end = cut < 0 ? Long.MAX_VALUE : cut;
    return new FrameIndex(
        scan.frames.stream().filter(frame -> frame.number < end).toList(),
        new TreeMap<>(atoms.cells().headMap(end)),
        cut < 0
            ? null
            : "%s ends within frame %s, which is left out.".formatted(file, Limits.count(cut)));
  }

  private static boolean isAtEnd(Atoms atoms) throws IOException {
    try {
      return atoms.readLine() == null;
    } catch (EOFException e) {
      return true;
    }
  }

  /** The frames so far. */
  private static final class Scan {
    private final Atoms atoms;
    private final PlacedLines lines;
    private final List<Frame> frames = new ArrayList<>();
    private Frame current;
    private long count;

    /** The lines of the last atom and of the one before it. */
    private String last = "";

    private String before = "";
    private long lastLine;

    Scan(Atoms atoms, PlacedLines lines) {
      this.atoms = atoms;
      this.lines = lines;
    }

    void run() throws IOException {
      for (long line = 0, offset = 0;
          atoms.next();
          line = atoms.lineNumber(), offset = lines.offsetAfter(line)) {
        if (current == null || current.number != atoms.frame()) {
          endFrame();
          current = new Frame(atoms.frame(), offset, line, 0);
        }
        count++;
        before = last;
        last = atoms.line();
        lastLine = atoms.lineNumber();
      }
    }

    void endFrame() {
      if (count > 0) {
        frames.add(new Frame(current.number, current.offset, current.line, count));
      }
      count = 0;
    }

    /**
     * Whether a later frame stops short although its format does not show that: with fewer atoms
     * than the one before and no closing record, or in the middle of its last line.
     */
    boolean isLastShort() {
      if (frames.isEmpty()) {
        return false;
      }
      String[] words = Atoms.words(last);
      String[] others = Atoms.words(before);
      boolean shorter =
          words.length < others.length
              || decimals(words[words.length - 1]) < decimals(others[others.length - 1]);
      return (atoms.isWithinFrame() && count < frames.get(frames.size() - 1).atoms)
          || (shorter && lines.endsWithinLine() && lastLine == atoms.lineNumber());
    }

    private static int decimals(String word) {
      return word.contains(".") ? word.length() - word.indexOf('.') : 0;
    }
  }
}
