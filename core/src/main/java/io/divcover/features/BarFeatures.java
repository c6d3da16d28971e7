package io.divcover.features;

import io.divcover.persistence.Barcode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The features of one dimension, gathered a bar at a time. Those of parts of a barcode merge.
 * Internal.
 *
 * <p>The Betti curve counts every bar. For the rest, the last piece is left out, and other endless
 * bars end at the threshold, or at the top of the range if there is none.
 */
public final class BarFeatures implements Serializable {
  private static final long serialVersionUID = 1;

  /** The pixels that a Gaussian reaches on each side. Beyond them it is below 1e-15 of its peak. */
  private static final int REACH = 8;

  private static final double[] BELL =
      IntStream.rangeClosed(0, REACH).mapToDouble(k -> StrictMath.exp(-k * k / 2.0)).toArray();

  private final FeatureGrid grid;
  private final int dimension;
  private final double end;

  /** The change of the Betti curve at each step. */
  private final double[] changes;

  private final double[] landscapes;
  private final double[] image;
  private double total;
  private double longest;

  /** The sum of l ln l over the lengths. */
  private double logs;

  /** The birth of the oldest endless piece so far, which is the one that is left out. */
  private double oldestPiece = Double.POSITIVE_INFINITY;

  /** The finished features. */
  public record Values(
      double[] betti,
      double[] landscapes,
      double[] image,
      double entropy,
      double total,
      double longest) {
    /** All of them in this order. */
    public DoubleStream stream() {
      return Stream.of(betti, landscapes, image, new double[] {entropy, total, longest})
          .flatMapToDouble(Arrays::stream);
    }
  }

  /** Starts without bars. The threshold is the run's, and may be infinite. */
  public BarFeatures(FeatureGrid grid, int dimension, double threshold) {
    this.grid = grid;
    this.dimension = dimension;
    end = Double.isFinite(threshold) ? threshold : grid.high();
    changes = new double[grid.steps() + 1];
    landscapes = new double[grid.landscapes() * grid.steps()];
    image = new double[grid.pixels() * grid.pixels()];
  }

  /** The features of each dimension of a barcode. */
  public static List<Values> of(Barcode barcode, FeatureGrid grid, double threshold) {
    return IntStream.rangeClosed(0, barcode.maxDim())
        .mapToObj(
            dimension -> {
              BarFeatures features = new BarFeatures(grid, dimension, threshold);
              barcode.bars(dimension).forEach(bar -> features.add(bar.birth(), bar.death()));
              return features.finish();
            })
        .toList();
  }

  /** Takes a bar. */
  public void add(double birth, double death) {
    changes[grid.firstFrom(birth)]++;
    changes[grid.firstFrom(death)]--;
    if (dimension == 0 && Double.isInfinite(death)) {
      addEndlessPiece(birth);
    } else {
      addFinite(birth, Double.isFinite(death) ? death : end);
    }
  }

  /** Takes the bars of another. */
  public void merge(BarFeatures other) {
    Arrays.setAll(changes, step -> changes[step] + other.changes[step]);
    Arrays.setAll(image, pixel -> image[pixel] + other.image[pixel]);
    for (int at = 0; at < landscapes.length; at++) {
      raise(at % grid.steps(), other.landscapes[at]);
    }
    total += other.total;
    logs += other.logs;
    longest = Math.max(longest, other.longest);
    addEndlessPiece(other.oldestPiece);
  }

  /** The features, once all the bars are in. */
  public Values finish() {
    double[] betti = Arrays.copyOf(changes, grid.steps());
    for (int step = 1; step < betti.length; step++) {
      betti[step] += betti[step - 1];
    }
    double entropy = total > longest ? Math.max(0, StrictMath.log(total) - logs / total) : 0;
    return new Values(betti, landscapes, image, entropy, total, longest);
  }

  private void addEndlessPiece(double birth) {
    addFinite(Math.max(birth, oldestPiece), end);
    oldestPiece = Math.min(birth, oldestPiece);
  }

  private void addFinite(double birth, double death) {
    double length = death - birth;
    if (length <= 0) {
      return;
    }
    total += length;
    logs += length * StrictMath.log(length);
    longest = Math.max(longest, length);
    for (int step = grid.firstFrom(birth), last = grid.firstFrom(death); step < last; step++) {
      double scale = grid.scale(step);
      raise(step, Math.min(scale - birth, death - scale));
    }
    paint(birth - Math.min(0, grid.low()), length);
  }

  /** Inserts a tent's height among the largest at a step, which are the landscapes there. */
  private void raise(int step, double height) {
    double carried = height;
    if (carried > landscapes[landscapes.length - grid.steps() + step]) {
      for (int at = step; at < landscapes.length; at += grid.steps()) {
        double held = landscapes[at];
        landscapes[at] = Math.max(held, carried);
        carried = Math.min(held, carried);
      }
    }
  }

  /** Adds a Gaussian whose deviation is one pixel, and whose weight is the bar's length. */
  private void paint(double birth, double length) {
    int side = grid.pixels();
    double pixel = (grid.high() - Math.min(0, grid.low())) / (side - 1);
    if (Math.max(Math.abs(birth), length) / pixel > side + REACH) {
      return;
    }
    int column = (int) Math.round(birth / pixel);
    int row = (int) Math.round(length / pixel);
    double[] across = bell(birth / pixel - column);
    double[] up = bell(length / pixel - row);
    double peak = length / pixel / (2 * Math.PI * pixel);
    for (int r = Math.max(0, row - REACH); r <= Math.min(side - 1, row + REACH); r++) {
      double weight = peak * up[r - row + REACH];
      for (int c = Math.max(0, column - REACH); c <= Math.min(side - 1, column + REACH); c++) {
        image[r * side + c] += weight * across[c - column + REACH];
      }
    }
  }

  /** exp(-(k - offset)² / 2) for each k within reach, from two exponentials. */
  private static double[] bell(double offset) {
    double[] heights = new double[2 * REACH + 1];
    double ratio = StrictMath.exp(offset);
    double right = StrictMath.exp(-offset * offset / 2);
    double left = right;
    for (int k = 0; k <= REACH; k++, right *= ratio, left /= ratio) {
      heights[REACH + k] = right * BELL[k];
      heights[REACH - k] = left * BELL[k];
    }
    return heights;
  }
}
