package io.divcover.persistence;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The bars of dimensions 0 to {@link #maxDim()}: by dimension, then longest first. */
public final class Barcode implements Serializable {
  private static final long serialVersionUID = 1;
  private final int maxDim;

  /** Birth, death and certain-until of each bar in turn: a run may hold millions of bars. */
  private final double[] scales;

  /** The position of the first bar of each dimension, then the number of bars. */
  private final int[] starts;

  /** Sorts the bars; those that tie keep their order. */
  public Barcode(int maxDim, Collection<Bar> bars) {
    this.maxDim = maxDim;
    scales = new double[3 * bars.size()];
    starts = new int[maxDim + 2];
    for (Bar bar : bars) {
      if (bar.dimension() > maxDim) {
        throw new IllegalArgumentException("a bar lies above dimension " + maxDim);
      }
      starts[bar.dimension() + 1]++;
    }
    for (int dimension = 0; dimension <= maxDim; dimension++) {
      starts[dimension + 1] += starts[dimension];
    }
    int[] next = starts.clone();
    for (Bar bar : bars) {
      int at = 3 * next[bar.dimension()]++;
      scales[at] = bar.birth();
      scales[at + 1] = bar.death();
      scales[at + 2] = bar.certainUntil();
    }
    for (int dimension = 0; dimension <= maxDim; dimension++) {
      sort(starts[dimension], starts[dimension + 1]);
    }
  }

  private Barcode(int maxDim, double[] scales, int[] starts) {
    this.maxDim = maxDim;
    this.scales = scales;
    this.starts = starts;
  }

  /** From the births and deaths of each dimension, which are in order already. Internal. */
  public static Barcode ofSorted(double[][] births, double[][] deaths) {
    int[] starts = new int[births.length + 1];
    for (int dimension = 0; dimension < births.length; dimension++) {
      starts[dimension + 1] = starts[dimension] + births[dimension].length;
    }
    double[] scales = new double[3 * starts[births.length]];
    for (int dimension = 0, at = 0; dimension < births.length; dimension++) {
      for (int bar = 0; bar < births[dimension].length; bar++) {
        scales[at++] = births[dimension][bar];
        scales[at++] = deaths[dimension][bar];
        scales[at++] = Double.NaN;
      }
    }
    return new Barcode(births.length - 1, scales, starts);
  }

  private void sort(int from, int to) {
    boolean sorted = true;
    for (int at = 3 * from + 3; at < 3 * to && sorted; at += 3) {
      double before = scales[at - 2] - scales[at - 3];
      double length = scales[at + 1] - scales[at];
      sorted = before > length || (before == length && scales[at - 3] <= scales[at]);
    }
    if (sorted) {
      return;
    }
    double[] given = Arrays.copyOfRange(scales, 3 * from, 3 * to);
    double[] births = new double[to - from];
    double[] deaths = new double[to - from];
    Arrays.setAll(births, bar -> given[3 * bar]);
    Arrays.setAll(deaths, bar -> given[3 * bar + 1]);
    int[] order = BarOrder.of(births, deaths);
    for (int bar = 0; bar < order.length; bar++) {
      System.arraycopy(given, 3 * order[bar], scales, 3 * (from + bar), 3);
    }
  }

  /**
   * A copy in which each bar is certain until a given function of its death. The first bar is the
   * piece that never dies, and is certain for ever. Internal.
   */
  public Barcode certified(DoubleUnaryOperator certainUntil) {
    double[] marked = scales.clone();
    for (int at = 0; at < marked.length; at += 3) {
      marked[at + 2] =
          at == 0 ? Double.POSITIVE_INFINITY : certainUntil.applyAsDouble(marked[at + 1]);
    }
    return new Barcode(maxDim, marked, starts);
  }

  /** The highest dimension that was computed, whether or not it has bars. */
  public int maxDim() {
    return maxDim;
  }

  /** All bars. A bar's position here is its number in {@code barcode.csv}. */
  public List<Bar> bars() {
    return new View(0, starts[maxDim + 1]);
  }

  /** The bars of one dimension, longest first. */
  public List<Bar> bars(int dimension) {
    boolean computed = dimension >= 0 && dimension <= maxDim;
    return computed ? new View(starts[dimension], starts[dimension + 1]) : List.of();
  }

  /** The number of certain bars in each dimension. */
  public List<Integer> certainBars() {
    return IntStream.rangeClosed(0, maxDim).mapToObj(this::certain).toList();
  }

  private int certain(int dimension) {
    int count = 0;
    for (int bar = starts[dimension]; bar < starts[dimension + 1]; bar++) {
      count += scales[3 * bar + 2] > scales[3 * bar] ? 1 : 0;
    }
    return count;
  }

  /** The rank of the map in homology from scale s to scale t: the bars alive at both. */
  public int rank(int dimension, double s, double t) {
    if (!(s <= t)) {
      throw new IllegalArgumentException("a map needs s <= t, but got " + s + " and " + t);
    }
    return (int) bars(dimension).stream().filter(b -> b.birth() <= s && b.death() > t).count();
  }

  /** The number of bars alive at scale t. */
  public int betti(int dimension, double t) {
    return rank(dimension, t, t);
  }

  /**
   * Homology inference: the number of bars alive from t to t/δ. For a δ-filtered cover this is the
   * Betti number of the points at scale t, provided that their homology does not change between δt
   * and t/δ.
   */
  public int inferredBetti(int dimension, double t, double delta) {
    if (!(delta > 0 && delta <= 1)) {
      throw new IllegalArgumentException("delta must be above 0 and at most 1, not " + delta);
    }
    return rank(dimension, t, t / delta);
  }

  /**
   * The exact bottleneck distance to another barcode in one dimension: how far the ends of the bars
   * must move to turn one into the other, where a bar may also shrink to nothing. It is infinite if
   * the two differ in how many bars never die.
   */
  public double bottleneckDistance(Barcode other, int dimension) {
    checkShared(other, dimension);
    return Bottleneck.between(bars(dimension), other.bars(dimension));
  }

  /**
   * The Wasserstein distance of order 1: the least sum of such moves, where a bar's move is the
   * larger of its two ends'. It is at most 1% too high, and exact for up to 2,000 bars in all.
   */
  public double wassersteinDistance(Barcode other, int dimension) {
    checkShared(other, dimension);
    return Wasserstein.between(bars(dimension), other.bars(dimension));
  }

  private void checkShared(Barcode other, int dimension) {
    if (dimension < 0 || dimension > Math.min(maxDim, other.maxDim)) {
      throw new IllegalArgumentException(
          "dimension " + dimension + " was not computed for both barcodes");
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Barcode that && maxDim == that.maxDim && bars().equals(that.bars());
  }

  @Override
  public int hashCode() {
    return 31 * maxDim + bars().hashCode();
  }

  @Override
  public String toString() {
    return bars().toString();
  }

  /** The bars at a range of positions, made as they are read. */
  private final class View extends AbstractList<Bar> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    private final int from;
    private final int to;

    View(int from, int to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public Bar get(int index) {
      int position = from + Objects.checkIndex(index, size());
      int dimension = 0;
      while (starts[dimension + 1] <= position) {
        dimension++;
      }
      int at = 3 * position;
      return new Bar(dimension, scales[at], scales[at + 1], scales[at + 2]);
    }

    @Override
    public int size() {
      return to - from;
    }
  }
}
