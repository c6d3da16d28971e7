package io.divcover.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.divcover.points.Block;
import io.divcover.points.PointCloud;
import io.divcover.rows.ReadChecksum;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** A block as Spark caches and spills it, with the checksum of the rows that it came from. */
@DefaultSerializer(JavaSerializer.class)
final class CachedBlock implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BUFFER_DOUBLES = 32_768;

  private final ReadChecksum checksum;

  /** That of the block which was rewritten into this one, or null. */
  private final ReadChecksum origin;

  private transient Block block;

  /** Takes the counts of the rows that gave no point, and adds the block's checksum to them. */
  CachedBlock(Block block, ReadChecksum leftOut) {
    this(block, leftOut, null);
  }

  private CachedBlock(Block block, ReadChecksum leftOut, ReadChecksum origin) {
    this.block = block;
    this.origin = origin;
    checksum = leftOut.plus(ReadChecksum.of(block.size(), block.checksum()));
  }

  Block block() {
    return block;
  }

  ReadChecksum checksum() {
    return checksum;
  }

  ReadChecksum origin() {
    return origin;
  }

  CachedBlock rewritten(PointCloud.Rewrite rewrite) {
    return new CachedBlock(rewrite.apply(block), ReadChecksum.NONE, checksum);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(block.dimensions());
    write(out, block.coordinates());
    out.writeUnshared(block.nodes());
    write(out, block.boxes());
    write(out, block.radii());
    write(out, block.scores());
    out.writeLong(block.checksum());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    block =
        new Block(
            in.readInt(),
            read(in),
            (int[]) in.readUnshared(),
            read(in),
            read(in),
            read(in),
            in.readLong());
  }

  // An object stream converts doubles a byte at a time, but copies byte arrays whole. A cloud that
  // has spilled is read back in every pass, so this decides its speed.
  private static void write(ObjectOutputStream out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (int from = 0; from < values.length; from += BUFFER_DOUBLES) {
      int count = Math.min(BUFFER_DOUBLES, values.length - from);
      byte[] buffer = new byte[count * Double.BYTES];
      doubles(buffer).put(values, from, count);
      out.writeUnshared(buffer);
    }
  }

  private static double[] read(ObjectInputStream in) throws IOException, ClassNotFoundException {
    double[] values = new double[in.readInt()];
    for (int from = 0; from < values.length; from += BUFFER_DOUBLES) {
      DoubleBuffer buffer = doubles((byte[]) in.readUnshared());
      buffer.get(values, from, buffer.remaining());
    }
    return values;
  }

  private static DoubleBuffer doubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
