package io.divcover.output.publish;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * The sole right to change a {@link Slot}, for the moment that this takes.
 *
 * <p>A process writes a flag file of its own and then lists the others. If there are none, it is
 * its turn; else it takes its flag back and tries again. That needs no atomic creation, only
 * listings that show every finished write. The holder keeps rewriting its flag, so one that stays
 * the same was left by a killed process, and is removed.
 */
final class Turn implements Closeable {
  /** The Hadoop setting for how long a flag may stay the same. */
  static final String PATIENCE = "divcover.turn.patience";

  static final String PREFIX = "turn-";

  private static final int BEAT_SECONDS = 2;
  private static final int PATIENCE_SECONDS = 20;

  /** What another's flag said, and since when by this process's clock. */
  private record Sighting(String text, long since) {}

  private final Storage storage;
  private final Path folder;
  private final Path flag;
  private final Map<String, Sighting> seen = new HashMap<>();
  private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
  private Future<?> beating;

  private Turn(Storage storage, Path folder) {
    this.storage = storage;
    this.folder = folder;
    flag = Storage.child(folder, PREFIX + UUID.randomUUID());
  }

  /** Waits for the turn in a folder. */
  static Turn take(Storage storage, Path folder) throws IOException {
    long patience =
        storage
            .settings()
            .getTimeDuration(
                PATIENCE, TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS), TimeUnit.NANOSECONDS);
    Turn turn = new Turn(storage, folder);
    while (!turn.attempt()) {
      do {
        pause();
      } while (turn.anotherIsAlive(patience));
    }
    turn.beating =
        turn.heart.scheduleWithFixedDelay(turn::beat, BEAT_SECONDS, BEAT_SECONDS, TimeUnit.SECONDS);
    return turn;
  }

  private boolean attempt() throws IOException {
    storage.writeText(flag, UUID.randomUUID().toString());
    if (others().isEmpty()) {
      return true;
    }
    storage.delete(flag);
    return false;
  }

  private List<String> others() throws IOException {
    return storage.names(folder).stream()
        .filter(name -> name.startsWith(PREFIX) && !name.equals(flag.getName()))
        .toList();
  }

  private boolean anotherIsAlive(long patience) throws IOException {
    boolean alive = false;
    for (String name : others()) {
      Path other = Storage.child(folder, name);
      try {
        Sighting now = new Sighting(storage.readText(other), System.nanoTime());
        Sighting first =
            seen.merge(
                name, now, (earlier, later) -> earlier.text.equals(later.text) ? earlier : later);
        if (now.since - first.since >= patience) {
          storage.delete(other);
        } else {
          alive = true;
        }
      } catch (IOException e) {
        // It was removed or rewritten while it was read; or the store is failing, as the next step
        // shows.
        seen.remove(name);
      }
    }
    return alive;
  }

  private synchronized void beat() {
    try {
      if (!heart.isShutdown() && storage.exists(flag)) {
        storage.writeText(flag, UUID.randomUUID().toString());
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Turn.class).warn("Could not renew {}", flag, e);
    }
  }

  /** Of random length, so that two that collided do not again. */
  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(ThreadLocalRandom.current().nextInt(10, 200));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while another run was writing");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    beating.cancel(false);
    heart.shutdown();
    storage.delete(flag);
  }
}
