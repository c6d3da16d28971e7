package io.divcover.input.molecule;

import java.io.IOException;

/** The atoms of a format in which each frame has a heading that counts them. */
abstract class CountedAtoms extends Atoms {
  private long left;

  CountedAtoms(String file, String format, LineSource lines) {
    super(file, format, lines);
  }

  @Override
  public boolean next() throws IOException {
    while (left == 0) {
      left = readHeading();
      if (left < 0) {
        return false;
      }
      startFrame();
    }
    requireLine();
    left--;
    return true;
  }

  @Override
  boolean isWithinFrame() {
    return left > 0;
  }

  /** Reads the next frame's heading, and returns its number of atoms; -1 at the end. */
  abstract long readHeading() throws IOException;
}
