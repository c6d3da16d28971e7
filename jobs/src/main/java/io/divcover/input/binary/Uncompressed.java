package io.divcover.input.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/** Records that lie in the file as they do in memory. Internal. */
public record Uncompressed(boolean bigEndian, boolean byColumn) implements Packing {
  @Override
  public long bytes(Records records) {
    return records.count() * records.stride();
  }

  @Override
  public boolean splittable() {
    return true;
  }

  @Override
  public Loader open(Records records, Configuration hadoop) throws IOException {
    FSDataInputStream in = records.file().open(hadoop);
    return new Loader() {
      @Override
      public void load(long first, int count, ByteBuffer chunk) throws IOException {
        if (!byColumn) {
          in.seek(records.start() + first * records.stride());
          in.readFully(chunk.array(), chunk.arrayOffset(), count * records.stride());
          return;
        }
        int capacity = chunk.capacity() / records.stride();
        for (Field field : records.fields()) {
          long column = records.start() + field.offset() * records.count();
          in.readFully(
              column + first * field.bytes(),
              chunk.array(),
              chunk.arrayOffset() + field.offset() * capacity,
              count * field.bytes());
        }
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
