package io.divcover.connect.stage;

import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.memory.MemoryTable;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * A {@link Stage} on one partition, as a worker in Python or in Java drives it. A refusal ends the
 * stage and is sent on as a message, since Spark would log an exception and try the task again.
 * Internal.
 */
public final class StageRun {
  /**
   * A row that a stage gives.
   *
   * @param place its number among the rows of its partition
   */
  public record Piece(long route, long place, byte[] bytes) {}

  private final Deque<Piece> ready = new ArrayDeque<>();

  /** These two are null once the stage has refused or ended, which frees their memory. */
  private Stage.Running running;

  private Consumer<byte[]> inbox;
  private long route;
  private long sent;

  /** Starts the stage that was {@link Messages#pack packed}. */
  public StageRun(byte[] stage) {
    running = ((Stage) Messages.unpack(stage)).start(this::send);
    inbox = Messages.joined(message -> running.receive(message));
  }

  /** Takes the next rows. */
  public void read(MemoryTable rows) {
    guard(() -> running.read(rows));
  }

  /** Takes the next piece of a message. */
  public void receive(long ownRoute, byte[] piece) {
    if (ownRoute != route) {
      guard(() -> running.endRoute());
      route = ownRoute;
    }
    guard(() -> inbox.accept(piece));
  }

  /** Whether it needs no more of its partition. */
  public boolean isDone() {
    return running == null || running.isDone();
  }

  /** Ends the partition. */
  public void end() {
    guard(() -> running.endRoute());
    guard(() -> running.end());
    running = null;
    inbox = null;
  }

  /** Removes the next row that is ready; null if there is none for now. */
  public Piece poll() {
    return ready.poll();
  }

  private void send(long to, Serializable message) {
    // A message that fails half way must leave no piece behind.
    List<byte[]> pieces = new ArrayList<>();
    Messages.cut(message, pieces::add);
    pieces.forEach(piece -> ready.add(new Piece(to, sent++, piece)));
  }

  private void guard(Runnable work) {
    try {
      if (running != null) {
        work.run();
      }
    } catch (BadInputException | LimitException | OutOfMemoryError e) {
      running = null;
      inbox = null;
      send(
          0,
          e instanceof OutOfMemoryError
              ? new LimitException(
                  "A worker ran out of its %s of memory. Ask for fewer --landmarks, groups or --columns, or use a classic Spark session."
                      .formatted(Limits.megabytes((double) Runtime.getRuntime().maxMemory())))
              : e);
    }
  }
}
