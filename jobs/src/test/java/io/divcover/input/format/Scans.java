package io.divcover.input.format;

import static io.divcover.input.format.Cloud.utf8;

import com.ning.compress.lzf.LZFEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** {@link Cloud} as scanners write it. */
final class Scans {
  private Scans() {}

  /** Two scans, each with a ray that did not return. The second scanner is turned and moved. */
  static String ptx() {
    String axes = "1\n13\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n";
    StringBuilder text =
        new StringBuilder(axes + "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0.5\n");
    for (int i = 0; i < Cloud.ROWS; i++) {
      double[] p = Cloud.POINTS[i];
      if (i == 12) {
        text.append(axes).append("0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 20 30 1\n0 0 0 0.5\n");
      }
      text.append(
              i < 12
                  ? p[0] + " " + p[1] + " " + p[2]
                  : (p[1] - 20) + " " + (10 - p[0]) + " " + (p[2] - 30))
          .append(" 0.3\n");
    }
    return text.toString();
  }

  /** With a colour, and a last ray that did not return. */
  static byte[] pcd(String data) {
    int rows = Cloud.ROWS + 1;
    byte[] header =
        utf8(
            "# .PCD v0.7\nVERSION 0.7\nFIELDS rgb x y z\nSIZE 4 4 4 4\nTYPE U F F F\nCOUNT 1 1 1 1\nWIDTH 5\nHEIGHT 5\nPOINTS 25\nDATA "
                + data
                + "\n");
    if (data.equals("ascii")) {
      return Cloud.join(header, utf8(Cloud.lines("%s %s %s %s\n") + "0 nan nan nan\n"));
    }
    ByteBuffer values = ByteBuffer.allocate(16 * rows).order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 0; row < rows; row++) {
      for (int axis = 0; axis < 3; axis++) {
        int at = data.equals("binary") ? 4 * row + axis + 1 : (axis + 1) * rows + row;
        values.putFloat(4 * at, row < Cloud.ROWS ? (float) Cloud.POINTS[row][axis] : Float.NaN);
      }
    }
    if (data.equals("binary")) {
      return Cloud.join(header, values.array());
    }
    byte[] framed = LZFEncoder.encode(values.array());
    ByteBuffer block = ByteBuffer.allocate(framed.length + 1).order(ByteOrder.LITTLE_ENDIAN);
    block.putInt(framed.length - 7).putInt(values.capacity()).put(framed, 7, framed.length - 7);
    return Cloud.join(header, block.array());
  }
}
