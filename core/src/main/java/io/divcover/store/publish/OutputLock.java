package io.divcover.store.publish;

import io.divcover.store.files.Location;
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

/**
 * A lease on an {@link OutputPath} or on a monitor's folder, held while that is changed. Internal.
 *
 * <p>A process writes a flag file of its own and then lists the others. If there are none, it holds
 * the lock; else it deletes its flag and tries again. That needs no atomic creation, only listings
 * that show every finished write. The holder keeps rewriting its flag, so one that stays the same
 * was left by a killed process, and is removed.
 */
public final class OutputLock implements Closeable {
  /** Earlier releases lock with flags of this name too, so it must not change. */
  static final String PREFIX = "turn-";

  private static final int RENEW_SECONDS = 2;

  /** The content of another process's flag file, and when this process first saw it. */
  private record Sighting(String text, long since) {}

  private final Location folder;
  private final Location flag;
  private final Map<String, Sighting> seen = new HashMap<>();
  private final ScheduledExecutorService renewer = Executors.newSingleThreadScheduledExecutor();
  private Future<?> renewing;

  private OutputLock(Location folder) {
    this.folder = folder;
    flag = folder.child(PREFIX + UUID.randomUUID());
  }

  /** Waits for the lock whose flags are in a folder. */
  public static OutputLock take(Location folder) throws IOException {
    long timeout = folder.storage().lockTimeout().toNanos();
    OutputLock lock = new OutputLock(folder);
    while (!lock.attempt()) {
      do {
        pause();
      } while (lock.anotherIsAlive(timeout));
    }
    lock.renewing =
        lock.renewer.scheduleWithFixedDelay(
            lock::renew, RENEW_SECONDS, RENEW_SECONDS, TimeUnit.SECONDS);
    return lock;
  }

  private boolean attempt() throws IOException {
    flag.writeText(UUID.randomUUID().toString());
    if (others().isEmpty()) {
      return true;
    }
    flag.delete();
    return false;
  }

  private List<String> others() throws IOException {
    return folder.names().stream()
        .filter(name -> name.startsWith(PREFIX) && !name.equals(flag.name()))
        .toList();
  }

  private boolean anotherIsAlive(long timeout) throws IOException {
    boolean alive = false;
    for (String name : others()) {
      Location other = folder.child(name);
      try {
        Sighting now = new Sighting(other.readText(), System.nanoTime());
        Sighting first =
            seen.merge(
                name, now, (earlier, later) -> earlier.text.equals(later.text) ? earlier : later);
        if (now.since - first.since >= timeout) {
          other.delete();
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

  private synchronized void renew() {
    try {
      if (!renewer.isShutdown() && flag.exists()) {
        flag.writeText(UUID.randomUUID().toString());
      }
    } catch (IOException e) {
      System.getLogger(OutputLock.class.getName())
          .log(System.Logger.Level.WARNING, "Could not renew " + flag, e);
    }
  }

  /** Waits for a random time, so that two processes that collided do not collide again. */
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
    renewing.cancel(false);
    renewer.shutdown();
    flag.delete();
  }
}
