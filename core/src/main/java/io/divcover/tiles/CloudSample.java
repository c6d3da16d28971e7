package io.divcover.tiles;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Boxes;
import io.divcover.points.Fold;
import io.divcover.points.HashSample;
import io.divcover.points.PointCloud;
import java.io.Serializable;

/**
 * A sample of a cloud, its number of distinct points and its bounding box, all from one read. The
 * tiles are planned from this alone. Internal.
 *
 * @param sample distinct points, in a random order that is independent of the order of the rows
 * @param distinct the number of different points: an estimate, unless the sample has them all
 * @param box the least of each of the points' numbers, and then the greatest
 * @param checksum the sum of the hashes of all the points
 */
public record CloudSample(double[][] sample, long distinct, double[] box, long checksum) {
  private static final int SAMPLE = 250_000;

  /** Reads a cloud. */
  public static CloudSample of(PointCloud cloud) {
    MetricSpace flat = MetricSpace.named("euclidean", cloud.space().dimensions());
    SampleAndBox seen = cloud.fold("read: sample the points", new SampleFold(flat));
    return new CloudSample(
        seen.sample.points(),
        seen.sample.isComplete()
            ? seen.sample.size()
            : Math.max(SAMPLE + 1, Math.min(cloud.size(), (long) seen.sample.distinct())),
        seen.box,
        seen.checksum[0]);
  }

  /** The length of the bounding box's diagonal, in the first so many coordinates. */
  public double diagonal(int width) {
    return MetricSpace.euclidean(width).distance(box, 0, box, box.length / 2);
  }

  /** Whether the sample has every point. */
  public boolean isComplete() {
    return sample.length == distinct;
  }

  private record SampleAndBox(HashSample sample, double[] box, long[] checksum)
      implements Serializable {}

  private record SampleFold(MetricSpace space) implements Fold<SampleAndBox> {
    @Override
    public SampleAndBox start() {
      return new SampleAndBox(
          new HashSample(space, SAMPLE), Boxes.empty(space.dimensions()), new long[1]);
    }

    @Override
    public void add(SampleAndBox seen, double[] coordinates, int points) {
      int width = space.dimensions();
      double[] point = new double[width];
      for (int at = 0; at < points * width; at += width) {
        Cancellation.checkAt(at);
        for (int axis = 0; axis < width; axis++) {
          // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
          point[axis] = coordinates[at + axis] + 0.0;
          seen.box[axis] = Math.min(seen.box[axis], point[axis]);
          seen.box[width + axis] = Math.max(seen.box[width + axis], point[axis]);
        }
        seen.sample.add(point, 0, 1);
        seen.checksum[0] += space.hash(point, 0);
      }
    }

    @Override
    public void merge(SampleAndBox seen, SampleAndBox other) {
      seen.sample.merge(other.sample);
      seen.checksum[0] += other.checksum[0];
      Boxes.join(seen.box, 0, other.box, 0, space.dimensions());
    }

    @Override
    public long bytes() {
      return (long) SAMPLE * Double.BYTES * (space.dimensions() + 2);
    }
  }
}
