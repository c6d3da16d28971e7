package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.delaunay.Triangulation;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Progress;
import io.divcover.limits.Workers;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Barcode;
import io.divcover.points.MemoryCloud;
import io.divcover.testing.RandomClouds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InterruptTest {
  private static final MetricSpace SPACE = MetricSpace.named("euclidean", 3);

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  private static double[][] sphere(int size) {
    return RandomClouds.sphere(new Random(size), size, 3, 0.05);
  }

  /** The work must end by the exception, leave the thread interrupted, and hold no memory. */
  private static void assertCancelled(Runnable work) {
    assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    AtomicInteger starts = new AtomicInteger();
    MemoryBudget.within(
        MemoryBudget.available(),
        share -> List.of(),
        budget -> {
          starts.incrementAndGet();
          budget.reserve(MemoryBudget.available());
          return budget;
        });
    assertThat(starts).hasValue(1);
  }

  private static void assertCancelledIfInterruptedFirst(Runnable work) {
    Thread.currentThread().interrupt();
    assertCancelled(work);
  }

  static Stream<Arguments> analyses() {
    return Stream.of(
        Arguments.of(Settings.barcode().maxDim(1), 300),
        Arguments.of(Settings.rips().landmarks(60).maxDim(2), 500),
        Arguments.of(Settings.rips().landmarks(60).densest(50, 5), 500),
        Arguments.of(Settings.nerve().cells(40).maxDim(1), 500),
        Arguments.of(Settings.cech().maxDim(1), 40),
        Arguments.of(Settings.alpha(), 1000),
        Arguments.of(Settings.alpha().exact().threshold(0.2).tilePoints(1000), 3000));
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void anAnalysisStopsAtItsStartOrMidwayAndTheNextIsRight(Settings settings, int size) {
    double[][] points = sphere(size);
    Reports all = new Reports(0);
    Barcode expected = Analysis.of(MemoryCloud.of(SPACE, points), settings, all, 1).barcode();

    for (int report : new int[] {1, (all.count + 1) / 2}) {
      MemoryCloud cloud = MemoryCloud.of(SPACE, points);
      assertCancelled(() -> Analysis.of(cloud, settings, new Reports(report), 1));
    }
    assertThat(Analysis.onThreads(points, settings, 2).barcode()).isEqualTo(expected);
  }

  @Test
  void sortingABlockStops() {
    assertCancelledIfInterruptedFirst(() -> MemoryCloud.of(SPACE, sphere(500)));
  }

  @Test
  void aTriangulationStopsBeforeItsLastVertex() {
    Vertices vertices =
        new Vertices(Arrays.stream(sphere(5000)).flatMapToDouble(Arrays::stream).toArray(), 3);
    AtomicInteger reached = new AtomicInteger();
    assertCancelled(
        () ->
            Triangulation.of(
                vertices,
                new BitSet(),
                new Workers(1),
                (inserted, simplices) -> {
                  reached.set(inserted);
                  if (inserted > 2000) {
                    Thread.currentThread().interrupt();
                  }
                }));
    assertThat(reached.get()).isBetween(2000, 4000);
  }

  @Test
  void distancesBetweenBarcodesStop() {
    Barcode one = Analysis.of(sphere(200), Settings.alpha()).barcode();
    Barcode other = Analysis.of(sphere(201), Settings.alpha()).barcode();
    double bottleneck = one.bottleneckDistance(other, 1);
    double wasserstein = one.wassersteinDistance(other, 1);

    assertCancelledIfInterruptedFirst(() -> one.bottleneckDistance(other, 1));
    assertCancelledIfInterruptedFirst(() -> one.wassersteinDistance(other, 1));
    assertThat(one.bottleneckDistance(other, 1)).isEqualTo(bottleneck);
    assertThat(one.wassersteinDistance(other, 1)).isEqualTo(wasserstein);
  }

  @Test
  void workersPassAnInterruptOnToTheirThreadsAndWaitForThem() {
    Thread caller = Thread.currentThread();
    CompletableFuture<Thread> other = new CompletableFuture<>();
    AtomicBoolean ended = new AtomicBoolean();
    Runnable task =
        () -> {
          if (Thread.currentThread().equals(caller)) {
            other.join();
            caller.interrupt();
            return;
          }
          other.complete(Thread.currentThread());
          while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          ended.set(true);
        };

    assertCancelled(() -> new Workers(2).run(100, () -> number -> task.run()));
    assertThat(ended).isTrue();
    assertThat(other.join().isAlive()).isFalse();
  }

  /** Counts the reports of an analysis on one thread, and interrupts it at a given one. */
  private static final class Reports implements Progress {
    private final int interruptAt;
    private int count;

    Reports(int interruptAt) {
      this.interruptAt = interruptAt;
    }

    @Override
    public void phase(String name) {
      if (++count == interruptAt) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public void working(String task, double share) {
      phase(task);
    }
  }
}
