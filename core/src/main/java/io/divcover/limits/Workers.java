package io.divcover.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Threads that share numbered tasks. The caller is one of them, and no thread outlives a call.
 * Internal.
 */
public record Workers(int threads) {
  /**
   * A thread is started only for at least this many simple steps, which take a few times as long as
   * starting it.
   */
  private static final double STEPS_PER_THREAD = 50_000;

  private static final int RANGE = 8192;

  /** Work on the numbers from one up to, but without, another. */
  public interface Range {
    void run(int from, int to);
  }

  /** These workers, or fewer if a job of about this many simple steps could not keep them busy. */
  public Workers forSteps(double steps) {
    return new Workers((int) Math.max(1, Math.min(threads, steps / STEPS_PER_THREAD)));
  }

  /**
   * Runs the tasks 0 to count - 1, starting them in that order. The first failure stops the rest
   * and is thrown as it is. An interrupt of the caller stops them too: see {@link Cancellation}.
   *
   * @param worker called once by each thread, so that each can have scratch space of its own
   */
  public void run(int count, Supplier<IntConsumer> worker) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            IntConsumer work = worker.get();
            for (int task = next.getAndIncrement(); task < count; task = next.getAndIncrement()) {
              Cancellation.check();
              work.accept(task);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread other = new Thread(loop, "divcover");
      other.start();
      others.add(other);
    }
    loop.run();
    awaitAll(others);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** Shares out the numbers from 0 to count - 1, in ranges that take a few milliseconds. */
  public void overRanges(int count, Range work) {
    run(
        (count + RANGE - 1) / RANGE,
        () -> task -> work.run(task * RANGE, Math.min(count, (task + 1) * RANGE)));
  }

  /** Waits for threads to end. If the caller is interrupted, they are too, and it still waits. */
  private static void awaitAll(List<Thread> others) {
    boolean interrupted = false;
    for (Thread other : others) {
      while (other.isAlive()) {
        try {
          other.join();
        } catch (InterruptedException e) {
          interrupted = true;
          others.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Computes a value, and does something else meanwhile if there is a thread for it. */
  public <T> T beside(Supplier<T> value, Runnable other) {
    AtomicReference<T> found = new AtomicReference<>();
    both(() -> found.set(value.get()), other);
    return found.get();
  }

  /** Does two things, at the same time if there is a thread for each. */
  public void both(Runnable first, Runnable second) {
    run(2, () -> task -> (task == 0 ? first : second).run());
  }
}
