package io.divcover.input.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/**
 * One clean cloud, and the forms in which the tests write it. Every float type holds it exactly.
 */
final class Cloud {
  static final int ROWS = 24;
  static final double[][] POINTS = points();
  static final String CSV = "x,y,z\n" + lines("%2$s,%3$s,%4$s\n");

  private Cloud() {}

  /** A line per point; the format gets the row from 0, x, y, z, and the row from 1. */
  static String lines(String format) {
    return IntStream.range(0, ROWS)
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT, format, i, POINTS[i][0], POINTS[i][1], POINTS[i][2], i + 1))
        .collect(Collectors.joining());
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  /** A record per point. */
  static byte[] records(ByteOrder order, BiConsumer<ByteBuffer, double[]> writer) {
    ByteBuffer buffer = ByteBuffer.allocate(100 * ROWS).order(order);
    Arrays.stream(POINTS).forEach(point -> writer.accept(buffer, point));
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  static byte[] doubles(ByteOrder order) {
    return records(order, (out, p) -> out.putDouble(p[0]).putDouble(p[1]).putDouble(p[2]));
  }

  static byte[] npy(String descr, boolean fortran, String shape, byte[] data) {
    byte[] header =
        utf8(
            "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }  \n"
                .formatted(descr, fortran ? "True" : "False", shape));
    ByteBuffer lead = ByteBuffer.allocate(10).order(ByteOrder.LITTLE_ENDIAN);
    lead.put((byte) 0x93)
        .put(utf8("NUMPY"))
        .put((byte) 1)
        .put((byte) 0)
        .putShort((short) header.length);
    return join(join(lead.array(), header), data);
  }

  static byte[] ply(String format, String before, String after, byte[] data) {
    String header =
        "ply\nformat %s 1.0\ncomment a test\n%selement vertex %s\nproperty float x\nproperty float y\nproperty double z\nproperty uchar red\n%send_header\n";
    return join(utf8(header.formatted(format, before, ROWS, after)), data);
  }

  static byte[] plyVertices(ByteOrder order) {
    return records(
        order,
        (out, p) ->
            out.putFloat((float) p[0]).putFloat((float) p[1]).putDouble(p[2]).put((byte) 200));
  }

  /** LAS 1.2 with point format 0, or 1.4 with format 6; all points are of class 2. */
  static byte[] las(int minor) {
    boolean extended = minor == 4;
    int stride = extended ? 30 : 20;
    ByteBuffer header = ByteBuffer.allocate(extended ? 400 : 227).order(ByteOrder.LITTLE_ENDIAN);
    header.put(utf8("LASF")).put(24, (byte) 1).put(25, (byte) minor).putInt(96, header.capacity());

    header.put(104, (byte) (extended ? 6 : 0)).putShort(105, (short) stride);
    if (extended) {
      header.putLong(247, ROWS);
    } else {
      header.putInt(107, ROWS);
    }
    for (int axis = 0; axis < 3; axis++) {
      header.putDouble(131 + 8 * axis, 1 / 16.0).putDouble(155 + 8 * axis, 1000.0 * axis);
    }
    BiConsumer<ByteBuffer, double[]> point =
        (out, p) -> {
          int start = out.position();
          IntStream.range(0, 3).forEach(axis -> out.putInt((int) ((p[axis] - 1000 * axis) * 16)));
          out.put(start + (extended ? 16 : 15), (byte) (extended ? 2 : 0x42))
              .position(start + stride);
        };
    return join(header.array(), records(ByteOrder.LITTLE_ENDIAN, point));
  }

  private static double[][] points() {
    Random random = new Random(5);
    double[][] points = new double[ROWS][3];
    for (double[] point : points) {
      Arrays.setAll(point, axis -> (2 * random.nextInt(400) - 399) / 16.0);
    }
    return points;
  }
}
