package io.divcover.connect.stage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Enumeration;
import java.util.function.Consumer;

/**
 * Cuts messages into pieces, and joins them again. A piece is a row of a DataFrame, and its first
 * byte says whether it ends its message. Internal.
 */
public final class Messages {
  /**
   * Spark hands a worker up to 10,000 rows at once, however large, and only a setting changes that.
   * So many of these take 40 MB.
   */
  private static final int BYTES = 4096;

  private static final byte MORE = 0;
  private static final byte LAST = 1;

  private final Deque<byte[]> waiting = new ArrayDeque<>();

  /** Hands over the pieces of a message. */
  static void cut(Serializable message, Consumer<byte[]> pieces) {
    write(message, new Cutter(pieces));
  }

  /** Takes pieces in order, and hands over each message. If one is a refusal, it throws that. */
  public static Consumer<byte[]> joined(Consumer<Serializable> messages) {
    Messages pieces = new Messages();
    return piece -> {
      pieces.waiting.add(piece);
      if (piece[0] == LAST) {
        Serializable message = pieces.message();
        if (message instanceof RuntimeException refusal) {
          throw refusal;
        }
        messages.accept(message);
      }
    };
  }

  /** Each piece is let go once it is read, so that a message is never in memory twice. */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  private Serializable message() {
    Enumeration<InputStream> parts =
        new Enumeration<>() {
          @Override
          public boolean hasMoreElements() {
            return !waiting.isEmpty();
          }

          @Override
          public InputStream nextElement() {
            byte[] piece = waiting.remove();
            return new ByteArrayInputStream(piece, 1, piece.length - 1);
          }
        };
    return read(new SequenceInputStream(parts));
  }

  /** What a worker needs, such as a stage, as bytes. */
  public static byte[] pack(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(value, bytes);
    return bytes.toByteArray();
  }

  /** What was packed. */
  public static Serializable unpack(byte[] bytes) {
    return read(new ByteArrayInputStream(bytes));
  }

  private static void write(Serializable value, OutputStream bytes) {
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Serializable read(InputStream bytes) {
    try (ObjectInputStream in = new ObjectInputStream(bytes)) {
      return (Serializable) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the client and the workers run different jars", e);
    }
  }

  private static final class Cutter extends OutputStream {
    private final Consumer<byte[]> pieces;
    private final byte[] piece = new byte[BYTES];
    private int length = 1;

    Cutter(Consumer<byte[]> pieces) {
      this.pieces = pieces;
    }

    @Override
    public void write(int one) {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
      for (int done = 0; done < count; ) {
        if (length == BYTES) {
          send(MORE);
        }
        int some = Math.min(count - done, BYTES - length);
        System.arraycopy(bytes, from + done, piece, length, some);
        length += some;
        done += some;
      }
    }

    @Override
    public void close() {
      send(LAST);
    }

    private void send(byte mark) {
      piece[0] = mark;
      pieces.accept(Arrays.copyOf(piece, length));
      length = 1;
    }
  }
}
