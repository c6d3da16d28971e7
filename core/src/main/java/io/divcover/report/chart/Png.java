package io.divcover.report.chart;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a picture with a palette as a PNG, without Java 2D, which a driver may lack. */
final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte BITS_PER_PIXEL = 8;
  private static final byte WITH_PALETTE = 3;

  private Png() {}

  /**
   * The picture as a data URI.
   *
   * @param pixels positions in the palette, row by row from the top
   * @param palette up to 256 colours, as 0xRRGGBB
   */
  static String dataUri(byte[] pixels, int width, int[] palette) {
    int height = pixels.length / width;
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk(file, "IHDR", header.put(BITS_PER_PIXEL).put(WITH_PALETTE).array());
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    for (int colour : palette) {
      colours.put((byte) (colour >> 16)).putShort((short) colour);
    }
    chunk(file, "PLTE", colours.array());
    // Each row starts with a 0, which says that it is not filtered.
    byte[] rows = new byte[(width + 1) * height];
    for (int row = 0; row < height; row++) {
      System.arraycopy(pixels, row * width, rows, row * (width + 1) + 1, width);
    }
    chunk(file, "IDAT", deflated(rows));
    chunk(file, "IEND", new byte[0]);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
  }

  private static byte[] deflated(byte[] data) {
    Deflater deflater = new Deflater();
    deflater.setInput(data);
    deflater.finish();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    while (!deflater.finished()) {
      out.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return out.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
