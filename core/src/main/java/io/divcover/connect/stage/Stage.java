package io.divcover.connect.stage;

import io.divcover.memory.MemoryTable;
import java.io.Serializable;

/** What each worker does with one partition: of rows, or of other workers' messages. Internal. */
public interface Stage extends Serializable {
  /** Starts on a partition. */
  Running start(Outbox out);

  /** Takes the messages of a worker. Those of one route arrive together at one other worker. */
  interface Outbox {
    void send(long route, Serializable message);
  }

  /** A stage at work. It is given either rows or messages. */
  interface Running {
    /** Takes the next rows. */
    default void read(MemoryTable rows) {
      throw new UnsupportedOperationException("this stage takes messages");
    }

    /** Takes the next message. */
    default void receive(Serializable message) {
      throw new UnsupportedOperationException("this stage takes rows");
    }

    /** Follows the last message of each route. */
    default void endRoute() {}

    /** Whether it needs no more of its partition. */
    default boolean isDone() {
      return false;
    }

    /** Sends what it still holds. */
    default void end() {}
  }
}
