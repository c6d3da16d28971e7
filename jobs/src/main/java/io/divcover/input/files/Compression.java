package io.divcover.input.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** How a file is compressed, told by its first bytes wherever those can tell. Internal. */
public enum Compression {
  GZIP("\\x1f\\x8b"),
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P)"),
  ZSTANDARD("\\x28\\xb5\\x2f\\xfd"),
  /**
   * Hadoop's own framings, which Spark can write. They have no mark, and only a name tells them.
   */
  HADOOP("(?!)"),
  NONE("");

  private static final int BUFFER_BYTES = 1 << 16;

  private final Pattern magic;

  Compression(String magic) {
    this.magic = Pattern.compile(magic);
  }

  /** The compression of a file. */
  public static Compression of(InputFile file, Configuration hadoop) throws IOException {
    if (file.uri().getPath().matches(".*\\.(csv|json|txt)\\.(deflate|snappy|lz4)")) {
      return HADOOP;
    }
    String head = new String(NONE.head(file, hadoop, 10), StandardCharsets.ISO_8859_1);
    for (Compression compression : values()) {
      if (compression.magic.matcher(head).lookingAt()) {
        return compression;
      }
    }
    return NONE;
  }

  /** The file's content from its start. */
  public InputStream open(InputFile file, Configuration hadoop) throws IOException {
    InputStream raw = file.stream(hadoop, 0);
    try {
      return switch (this) {
        case NONE -> raw;
        case HADOOP ->
            new CompressionCodecFactory(hadoop)
                .getCodec(new Path(file.uri()))
                .createInputStream(raw);
        case GZIP ->
            new GzipCompressorInputStream(new BufferedInputStream(raw, BUFFER_BYTES), true);
        case BZIP2 ->
            new BZip2CompressorInputStream(new BufferedInputStream(raw, BUFFER_BYTES), true);
        case ZSTANDARD -> new ZstdCompressorInputStream(raw);
      };
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** The first bytes of the content; fewer if it is shorter. */
  public byte[] head(InputFile file, Configuration hadoop, int bytes) throws IOException {
    try (InputStream in = open(file, hadoop)) {
      return in.readNBytes(bytes);
    }
  }
}
