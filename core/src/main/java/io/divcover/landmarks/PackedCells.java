package io.divcover.landmarks;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Cells on their way between processes. Each is its count, its representative and, unless that is
 * its one point, its box.
 */
final class PackedCells {
  private PackedCells() {}

  static void write(Cells cells, ObjectOutputStream out) throws IOException {
    int width = cells.width();
    double[] packed = new double[cells.size() * (1 + 3 * width)];
    int length = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      packed[length++] = cells.counts()[cell];
      System.arraycopy(cells.points(), cell * width, packed, length, width);
      if (cells.counts()[cell] > 1) {
        System.arraycopy(cells.lows(), cell * width, packed, length + width, width);
        System.arraycopy(cells.highs(), cell * width, packed, length + 2 * width, width);
        length += 2 * width;
      }
      length += width;
    }
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(packed, 0, length);
    out.writeInt(cells.size());
    out.writeUnshared(bytes.array());
  }

  /** The cells, without their ranks and sides. */
  static Cells read(ObjectInputStream in, int width) throws IOException, ClassNotFoundException {
    Cells cells = Cells.blank(in.readInt(), width);
    ByteBuffer bytes = ByteBuffer.wrap((byte[]) in.readUnshared()).order(ByteOrder.LITTLE_ENDIAN);
    double[] packed = new double[bytes.remaining() / Double.BYTES];
    bytes.asDoubleBuffer().get(packed);
    for (int cell = 0, at = 0; cell < cells.size(); cell++) {
      int step = packed[at] == 1 ? 0 : width;
      cells.counts()[cell] = packed[at++];
      System.arraycopy(packed, at, cells.points(), cell * width, width);
      System.arraycopy(packed, at + step, cells.lows(), cell * width, width);
      System.arraycopy(packed, at + 2 * step, cells.highs(), cell * width, width);
      at += width + 2 * step;
    }
    return cells;
  }
}
