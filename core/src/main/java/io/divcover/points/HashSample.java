package io.divcover.points;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distinct points of lowest hash among those offered, up to a capacity, with the number of
 * copies of each. It looks random, yet depends only on which points there are.
 */
public final class HashSample implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_USUAL = 20_000;

  /** A usual sample has about so many numbers, but enough rows to be halved while those fit. */
  private static final int USUAL_NUMBERS = 6000 * 768;

  private static final int ENOUGH_ROWS = 4000;
  private static final int MOST_NUMBERS = ENOUGH_ROWS * 3072;

  private final MetricSpace space;
  private final int capacity;
  private long cutoff;
  private boolean complete = true;
  private int size;
  private double[] coordinates = {};
  private long[] hashes = {};
  private long[] copies = {};

  /**
   * The first position of each hash. Null when the entries are sorted, distinct and within the
   * capacity.
   */
  private transient Long2IntOpenHashMap places;

  public HashSample(MetricSpace space, int capacity) {
    this(space, capacity, Long.MAX_VALUE);
  }

  private HashSample(MetricSpace space, int capacity, long cutoff) {
    this.space = space;
    this.capacity = capacity;
    this.cutoff = cutoff;
  }

  /** The capacity of a sample that serves all the analyses of a cloud of many coordinates. */
  public static int usualCapacity(MetricSpace space) {
    int enough = Math.min(ENOUGH_ROWS, MOST_NUMBERS / space.dimensions());
    return Math.max(enough, Math.min(MOST_USUAL, USUAL_NUMBERS / space.dimensions()));
  }

  /** A sample of a whole cloud from one pass, which needs no cache. */
  public static HashSample streamed(PointCloud cloud, int capacity) {
    return cloud.fold(
        "read: draw points by hash", new Draw(cloud.space(), capacity, Long.MAX_VALUE));
  }

  /** A sample of a whole cloud. Unless that is wide, the passes that follow will need a cache. */
  public static HashSample of(PointCloud cloud, int capacity) {
    if (cloud.space().isWide()) {
      return streamed(cloud, capacity);
    }
    // Without duplicates the sample lies below this hash, so no partition need send much more.
    long cutoff = (long) ((1.1 * capacity + 100) / cloud.size() * (double) Long.MAX_VALUE);
    HashSample sample =
        cloud.answer("sample: draw points by hash", new Draw(cloud.space(), capacity, cutoff));
    if (sample.size() == capacity || cutoff == Long.MAX_VALUE) {
      return sample;
    }
    return cloud.answer(
        "sample: draw points by hash", new Draw(cloud.space(), capacity, Long.MAX_VALUE));
  }

  /** Offers copies of the point at an offset of an array. */
  public void add(double[] points, int at, long count) {
    long hash = space.hash(points, at);
    if (hash > cutoff) {
      complete = false;
    } else {
      keep(points, at, hash, count);
    }
  }

  private void keep(double[] points, int at, long hash, long count) {
    Cancellation.checkAt(size);
    int width = space.dimensions();
    if (places == null) {
      places = new Long2IntOpenHashMap();
      places.defaultReturnValue(-1);
    }
    int place = places.putIfAbsent(hash, size);
    if (size == hashes.length) {
      hashes = Arrays.copyOf(hashes, size + size / 2 + 8);
      copies = Arrays.copyOf(copies, hashes.length);
      coordinates = Arrays.copyOf(coordinates, Math.multiplyExact(hashes.length, width));
    }
    for (int axis = 0; axis < width; axis++) {
      // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
      coordinates[size * width + axis] = points[at + axis] + 0.0;
    }
    if (place >= 0 && space.compare(coordinates, size * width, coordinates, place * width) == 0) {
      copies[place] += count;
      return;
    }
    hashes[size] = hash;
    copies[size++] = count;
    if (size > capacity + capacity / 2 + 8) {
      compact();
    }
  }

  /** Merges another sample of the same capacity into this one. */
  public void merge(HashSample other) {
    complete &= other.complete;
    for (int i = 0; i < other.size; i++) {
      add(other.coordinates, i * space.dimensions(), other.copies[i]);
    }
  }

  /** The sample of the same points with a lower capacity. */
  HashSample lowest(int fewer) {
    compact();
    HashSample lowest = new HashSample(space, fewer, hashes[fewer - 1]);
    lowest.merge(this);
    return lowest;
  }

  /** Whether it holds every distinct point that was offered. */
  public boolean isComplete() {
    compact();
    return complete;
  }

  /** The number of distinct points held. */
  public int size() {
    compact();
    return size;
  }

  /** The number of distinct points that were offered: an estimate, unless it is complete. */
  public double distinct() {
    return isComplete() ? size : size * (double) Long.MAX_VALUE / hashes[size - 1];
  }

  /** The points, by ascending hash. */
  public double[][] points() {
    int width = space.dimensions();
    double[][] points = new double[size()][];
    Arrays.setAll(points, i -> Arrays.copyOfRange(coordinates, i * width, (i + 1) * width));
    return points;
  }

  /** How many copies of one of the {@link #points} were offered. */
  public long copies(int index) {
    compact();
    return copies[index];
  }

  private void compact() {
    if (places == null) {
      return;
    }
    places = null;
    int width = space.dimensions();
    double[] oldCoordinates = coordinates;
    long[] oldHashes = hashes;
    long[] oldCopies = copies;
    int[] order = IntStream.range(0, size).toArray();
    IntArrays.quickSort(
        order,
        (i, j) ->
            oldHashes[i] != oldHashes[j]
                ? Long.compare(oldHashes[i], oldHashes[j])
                : space.compare(oldCoordinates, i * width, oldCoordinates, j * width));
    hashes = new long[Math.min(size, capacity)];
    copies = new long[hashes.length];
    coordinates = new double[hashes.length * width];
    size = 0;
    for (int i : order) {
      if (size > 0
          && space.compare(oldCoordinates, i * width, coordinates, (size - 1) * width) == 0) {
        copies[size - 1] += oldCopies[i];
      } else if (size == capacity) {
        complete = false;
        cutoff = hashes[size - 1];
        return;
      } else {
        System.arraycopy(oldCoordinates, i * width, coordinates, size * width, width);
        hashes[size] = oldHashes[i];
        copies[size++] = oldCopies[i];
      }
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    compact();
    out.defaultWriteObject();
  }

  private record Draw(MetricSpace space, int capacity, long cutoff) implements Fold<HashSample> {
    @Override
    public HashSample start() {
      return new HashSample(space, capacity, cutoff);
    }

    @Override
    public void add(HashSample sample, double[] coordinates, int points) {
      for (int row = 0; row < points; row++) {
        sample.add(coordinates, row * space.dimensions(), 1);
      }
    }

    @Override
    public long bytes() {
      return (long) Double.BYTES * capacity * (space.dimensions() + 2);
    }

    @Override
    public void merge(HashSample sample, HashSample other) {
      sample.merge(other);
    }
  }
}
