package io.divcover.points;

import io.divcover.metric.MetricSpace;
import java.io.Serializable;
import java.util.function.Supplier;

/**
 * A cloud whose passes serve several users. Its sample is drawn once for all of them, and a fold
 * that is in no hurry goes along with the next one. Internal.
 */
public final class SampledCloud implements PointCloud {
  private final PointCloud cloud;
  private HashSample drawn;
  private int drawnCapacity;

  /** The fold that waits for a pass, or null. */
  private Waiting<?> waiting;

  /** Reads nothing yet. */
  public SampledCloud(PointCloud cloud) {
    this.cloud = cloud;
  }

  /**
   * Has a fold run in the next pass that is itself a fold.
   *
   * @return gives its answer, by a pass of its own if none has come
   */
  public <R extends Serializable> Supplier<R> withNextFold(String purpose, Fold<R> fold) {
    Waiting<R> own = new Waiting<>(fold);
    waiting = own;
    return () -> {
      if (own.answer == null) {
        waiting = null;
        own.answer = cloud.fold(purpose, fold);
      }
      return own.answer;
    };
  }

  @Override
  public HashSample sample(int capacity) {
    if (drawn == null || (capacity > drawnCapacity && !drawn.isComplete())) {
      drawnCapacity = Math.max(capacity, HashSample.usualCapacity(space()));
      drawn = cloud.sample(drawnCapacity);
    }
    return drawn.size() <= capacity ? drawn : drawn.lowest(capacity);
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    Waiting<?> other = waiting;
    waiting = null;
    return other == null ? cloud.fold(purpose, fold) : other.runWith(cloud, purpose, fold);
  }

  @Override
  public MetricSpace space() {
    return cloud.space();
  }

  @Override
  public long size() {
    return cloud.size();
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    return cloud.answer(purpose, query);
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    return cloud.rewrite(purpose, into, rewrite);
  }

  @Override
  public void close() {
    cloud.close();
  }

  private static final class Waiting<W extends Serializable> {
    private final Fold<W> fold;
    private W answer;

    Waiting(Fold<W> fold) {
      this.fold = fold;
    }

    <R extends Serializable> R runWith(PointCloud cloud, String purpose, Fold<R> other) {
      Answers<R, W> both = cloud.fold(purpose, new Both<>(other, fold));
      answer = both.second;
      return both.first;
    }
  }

  private record Answers<A extends Serializable, B extends Serializable>(A first, B second)
      implements Serializable {}

  private record Both<A extends Serializable, B extends Serializable>(Fold<A> first, Fold<B> second)
      implements Fold<Answers<A, B>> {
    @Override
    public Answers<A, B> start() {
      return new Answers<>(first.start(), second.start());
    }

    @Override
    public void add(Answers<A, B> answers, double[] coordinates, int points) {
      first.add(answers.first, coordinates, points);
      second.add(answers.second, coordinates, points);
    }

    @Override
    public void merge(Answers<A, B> answers, Answers<A, B> others) {
      first.merge(answers.first, others.first);
      second.merge(answers.second, others.second);
    }

    @Override
    public long bytes() {
      return first.bytes() + second.bytes();
    }
  }
}
