package io.divcover.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * A value that crosses the wire in Java serialization, whichever serializer Spark is set to: Kryo
 * cannot rebuild records or immutable lists. It is unpacked once, on first use.
 */
@DefaultSerializer(JavaSerializer.class)
public final class Serialized<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  private transient T value;
  private transient byte[] packed;

  /** The serialized size of this value, plus that of the values merged into it. */
  private transient long received;

  Serialized(T value) {
    this.value = value;
  }

  /** Serializes a value at once, so that Spark sees only bytes when it measures and copies it. */
  public static <T extends Serializable> Serialized<T> packed(T value) {
    return ofBytes(pack(value));
  }

  /** Wraps the bytes that {@link #toBytes} returned. */
  public static <T extends Serializable> Serialized<T> ofBytes(byte[] bytes) {
    Serialized<T> serialized = new Serialized<>(null);
    serialized.packed = bytes;
    serialized.received = bytes.length;
    return serialized;
  }

  /** The serialized value. */
  public synchronized byte[] toBytes() {
    return value == null ? packed : pack(value);
  }

  @SuppressWarnings("unchecked") // The bytes were packed from a T.
  public synchronized T value() {
    if (value == null) {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(packed))) {
        value = (T) in.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException("the driver and the executors run different jars", e);
      }
      packed = null;
    }
    return value;
  }

  /** The number of bytes that it arrived in. */
  public long bytes() {
    return received;
  }

  /** Adds the size of another value, which has been merged into this one. */
  Serialized<T> alsoCounting(Serialized<T> other) {
    received += other.received;
    return this;
  }

  private static byte[] pack(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      pack(value, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void pack(Serializable value, OutputStream into) throws IOException {
    ObjectOutputStream out = new ObjectOutputStream(into);
    out.writeObject(value);
    out.flush();
  }

  /** A value may take hundreds of megabytes, so it goes straight into Spark's stream. */
  private synchronized void writeObject(ObjectOutputStream out) throws IOException {
    if (value == null) {
      out.write(packed);
    } else {
      pack(value, out);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException {
    packed = in.readAllBytes();
    received = packed.length;
  }
}
