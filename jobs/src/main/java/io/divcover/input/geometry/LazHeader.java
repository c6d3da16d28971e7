package io.divcover.input.geometry;

import io.divcover.input.Wording;
import io.divcover.input.binary.Packing;
import io.divcover.input.binary.Records;
import io.divcover.input.files.InputFile;
import io.divcover.input.scan.Partitions;
import io.divcover.limits.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * What a LAZ file (a COPC file is one) says of its compression. Only {@link LazDecoder} needs
 * laszip4j, which is under the LGPL and so stays in a jar of its own.
 *
 * @param format the LAS point format
 * @param description the LASzip record, which names the compressor and its items
 */
record LazHeader(int format, byte[] description, boolean splittable) implements Packing {
  private static final String LIBRARY = "com.github.mreutegg.laszip4j.laszip.LASreadPoint";
  private static final int HEADER_SIZE = 94;
  private static final int RECORD_COUNT = 100;

  // A variable-length record: its owner, its number, the length of its content, and that content.
  private static final int OWNER = 2;
  private static final int NUMBER = 18;
  private static final int LENGTH = 20;
  private static final int CONTENT = 54;
  private static final int LASZIP_NUMBER = 22204;
  private static final int UNCHUNKED = 1;

  static LazHeader read(
      InputFile file, ByteBuffer las, long start, long count, Configuration hadoop)
      throws IOException {
    try (FSDataInputStream in = file.open(hadoop)) {
      long at = Short.toUnsignedInt(las.getShort(HEADER_SIZE));
      for (int left = las.getInt(RECORD_COUNT); left > 0 && at + CONTENT <= start; left--) {
        ByteBuffer record = bytes(in, at, CONTENT);
        int length = Short.toUnsignedInt(record.getShort(LENGTH));
        if (record.getShort(NUMBER) == LASZIP_NUMBER
            && StandardCharsets.ISO_8859_1
                .decode(record.slice(OWNER, 6))
                .toString()
                .equals("laszip")
            && length > 1) {
          ByteBuffer content = bytes(in, at + CONTENT, length);
          byte[] description = new byte[length];
          content.get(0, description);
          boolean chunked =
              content.getShort(0) != UNCHUNKED && count > 0 && hasChunkTable(file, in, start);
          // The library numbers points with an int when it seeks.
          return new LazHeader(
              las.get(LasHeader.FORMAT) & 0xFF & ~LasHeader.COMPRESSED,
              description,
              chunked && count <= Integer.MAX_VALUE);
        }
        at += CONTENT + length;
      }
    } catch (EOFException e) {
      throw Wording.damaged(file.name(), "LAZ", "it is cut off");
    }
    throw Wording.damaged(file.name(), "LAZ", "it has no record of its compression");
  }

  /** Makes sure that the driver and the executors have the library. */
  static void provideLibrary(String input, Partitions partitions) {
    try {
      partitions.shipJarOf(Class.forName(LIBRARY));
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          input
              + " is LAZ, which needs laszip4j. Keep the folder laszip4j beside divcover.jar, or give Spark"
              + " --packages com.github.mreutegg:laszip4j:0.20 (on Databricks, as a Maven library).",
          e);
    }
  }

  /**
   * The points start with the table's place: -1 if that is at the file's end, or their own if it is
   * lost.
   */
  private static boolean hasChunkTable(InputFile file, FSDataInputStream in, long start)
      throws IOException {
    long table = bytes(in, start, Long.BYTES).getLong();
    if (table == -1) {
      table = bytes(in, file.size() - Long.BYTES, Long.BYTES).getLong();
    }
    if (table == start) {
      return false;
    }
    if (table < start
        || table > file.size() - Long.BYTES
        || Integer.toUnsignedLong(bytes(in, table, Long.BYTES).getInt(Integer.BYTES))
            > file.size() / Long.BYTES) {
      throw Wording.damaged(
          file.name(), "LAZ", "its table of chunks is missing, as when it is cut off");
    }
    return true;
  }

  private static ByteBuffer bytes(FSDataInputStream in, long at, int length) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(at, bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long bytes(Records records) {
    return records.file().size() - records.start();
  }

  @Override
  public Loader open(Records records, Configuration hadoop) throws IOException {
    return LazDecoder.open(records, format, description, hadoop);
  }
}
