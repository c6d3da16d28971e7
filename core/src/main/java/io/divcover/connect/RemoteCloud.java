package io.divcover.connect;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The points of a remote DataFrame as a cloud. Nothing can be cached there, so each query reads the
 * rows again, and indexes and rewrites them again. Where a classic run would make its cache, a
 * small cloud moves to this process instead.
 */
final class RemoteCloud implements PointCloud {
  private final RemoteRows rows;
  private final MetricSpace space;
  private final List<Rewrite> rewrites;
  private final long mostGathered;

  /** Negative until it is known. */
  private long size = -1;

  /** Null unless the points are here. */
  private PointCloud gathered;

  /**
   * Reads nothing yet.
   *
   * @param mostGathered the most coordinates that it brings to this process
   */
  RemoteCloud(RemoteRows rows, long mostGathered) {
    this(rows, rows.good().space(), List.of(), mostGathered);
  }

  private RemoteCloud(
      RemoteRows rows, MetricSpace space, List<Rewrite> rewrites, long mostGathered) {
    this.rows = rows;
    this.space = space;
    this.rewrites = rewrites;
    this.mostGathered = mostGathered;
  }

  @Override
  public MetricSpace space() {
    return space;
  }

  @Override
  public long size() {
    if (!isSizeKnown()) {
      gather("read: count the points");
    }
    return size;
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    if (gathered != null) {
      return gathered.fold(purpose, fold);
    }
    return rewrites.isEmpty()
        ? rows.fold(purpose, new OfPoints<>(fold), fold.isLastPass())
        : ofBlocks(purpose, fold);
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    return isGathered() ? gathered.answer(purpose, query) : ofBlocks(purpose, query);
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    if (isGathered()) {
      return gathered.rewrite(purpose, into, rewrite);
    }
    return new RemoteCloud(
        rows, into, Stream.concat(rewrites.stream(), Stream.of(rewrite)).toList(), mostGathered);
  }

  @Override
  public void close() {}

  private boolean isSizeKnown() {
    if (size < 0 && rewrites.isEmpty() && rows.checksum() != null) {
      size = rows.checksum().points();
    }
    return size >= 0;
  }

  private boolean isGathered() {
    if (gathered == null && !(isSizeKnown() && size * space.dimensions() > mostGathered)) {
      gather("read: count the points, and fetch them if they are few");
    }
    return gathered != null;
  }

  private void gather(String purpose) {
    FewPoints all = new FewPoints(space, mostGathered);
    FewPoints.Kept kept =
        rewrites.isEmpty()
            ? rows.fold(purpose, new OfPoints<>(all), false)
            : ofBlocks(purpose, all);
    size = kept.points();
    gathered = all.cloud(kept).orElse(null);
  }

  private <R extends Serializable> R ofBlocks(String purpose, Query<R> query) {
    return rows.fold(purpose, new OfBlocks<>(rows.good().space(), rewrites, query), false);
  }

  private record OfPoints<R extends Serializable>(Fold<R> fold) implements RowFold<R> {
    @Override
    public R start() {
      return fold.start();
    }

    @Override
    public Intake into(R answer) {
      return batch -> fold.add(answer, batch.coordinates(), batch.rows());
    }

    @Override
    public void merge(R answer, R other) {
      fold.merge(answer, other);
    }
  }

  /** The space is that of the rows, before they are rewritten. */
  private record OfBlocks<R extends Serializable>(
      MetricSpace space, List<Rewrite> rewrites, Query<R> query) implements RowFold<R> {
    @Override
    public R start() {
      return query.start();
    }

    @Override
    public Intake into(R answer) {
      return Intake.inBlocks(
          space,
          read -> {
            Block block = read;
            for (Rewrite rewrite : rewrites) {
              block = block.size() == 0 ? block : rewrite.apply(block);
            }
            if (block.size() > 0) {
              query.add(answer, block);
            }
          });
    }

    @Override
    public void merge(R answer, R other) {
      query.merge(answer, other);
    }
  }
}
