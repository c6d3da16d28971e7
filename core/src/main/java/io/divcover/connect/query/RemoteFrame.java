package io.divcover.connect.query;

import io.divcover.memory.MemoryTable;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A DataFrame that takes queries. In those its columns are c0, c1 and so on. A column of a
 * user-defined type, such as an MLlib vector, is there once more as the struct that stores it: u0,
 * u1 and so on, by the same numbers. Internal.
 */
public interface RemoteFrame {
  /** Its schema, in Spark's JSON and with the columns' own names. */
  String schema();

  /** One of the files that it reads; empty if none is known. */
  Optional<String> someFile();

  /** The cores of a server that is one machine; 0 for a cluster, or if the server does not tell. */
  int cores();

  /** Why the workers cannot run this jar; empty if they can. */
  Optional<String> obstacle();

  /** The rows of a query, whose columns are numbers, arrays of numbers and strings. */
  MemoryTable fetch(FrameQuery query);

  /** Hands over, in order, the pieces of a query that ends in a stage. */
  void receive(FrameQuery query, Consumer<byte[]> pieces);
}
