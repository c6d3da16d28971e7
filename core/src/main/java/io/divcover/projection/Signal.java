package io.divcover.projection;

import io.divcover.metric.MetricSpace;
import java.util.Arrays;

/**
 * Which principal components of a sample are worth analysing, by rules of thumb. Internal.
 *
 * @param kept how many hold all but the noise; all that were computed if no noise can be told apart
 */
public record Signal(PrincipalComponents components, int kept) {
  /** Fewer directions of equal variance are as likely a circle as noise. */
  private static final int LEAST_NOISE = 3;

  private static final int PROBED_ROWS = 400;

  /** One distance is clearly shorter than another if it is below this share of it. */
  private static final double SHORTER = 0.8;

  /**
   * Noise puts a row's nearest neighbour no nearer than any other row. If it is clearly nearer for
   * this share of the rows more than it is farther, that is structure.
   */
  private static final double STRUCTURED = 0.15;

  /** Finds them in some rows that come in random order. */
  public static Signal of(double[][] sample, boolean unitLength) {
    PrincipalComponents all =
        PrincipalComponents.of(sample, PrincipalComponents.MOST_SIGNAL, unitLength);
    int signal = all.signal();
    int computed = all.leading().components();
    boolean separable =
        signal > 0
            && signal < computed
            && (all.leading().shares()[signal] == 0
                || (directionsFrom(all.leading().shares(), signal, sample[0].length) >= LEAST_NOISE
                    && leavesNoise(all.leading().first(signal), sample)));
    return new Signal(all, separable ? signal : computed);
  }

  /** The projection on the components that are kept. */
  public Projection projection() {
    return components.leading().first(kept);
  }

  /**
   * How many components to measure the density in: those above the noise, or of more than three the
   * first two or three, whichever the variance falls more after. 0 if none is above the noise.
   */
  public int forDensity() {
    double[] shares = components.leading().shares();
    if (shares.length <= 3) {
      return shares.length;
    }
    if (components.signal() <= 3) {
      return components.signal();
    }
    return shares[1] / shares[2] > shares[2] / shares[3] ? 2 : 3;
  }

  /** Whether the fourth component adds so little that the first three can be trusted with voids. */
  public boolean fitsSpace() {
    double[] shares = components.leading().shares();
    if (shares.length <= 3) {
      return true;
    }
    double noise = components.meanShareFrom(3);
    return shares[3] <= shares[2] / 2 && shares[3] - noise <= (shares[2] - noise) / 4;
  }

  /** How many directions from one on have at least a tenth of its variance, or may have. */
  private static int directionsFrom(double[] shares, int first, int coordinates) {
    int end = first;
    while (end < shares.length && shares[end] >= shares[first] / 10) {
      end++;
    }
    return (end == shares.length ? coordinates : end) - first;
  }

  /**
   * Whether what a projection leaves out has nothing to do with what it keeps. A tightly wound
   * curve spreads as evenly over its other directions as noise does.
   */
  private static boolean leavesNoise(Projection projection, double[][] sample) {
    double[][] rows = Arrays.copyOf(sample, Math.min(PROBED_ROWS, sample.length));
    double[][] seen = projection.apply(rows);
    double[][] rests = new double[rows.length][];
    Arrays.setAll(rests, row -> projection.residual(rows[row]));
    MetricSpace ofSeen = MetricSpace.euclidean(projection.components());
    MetricSpace ofRests = MetricSpace.euclidean(rows[0].length);
    int nearer = 0;
    for (int row = 0; row < rows.length; row++) {
      int any = (row + 1) % rows.length;
      int nearest = any;
      double least = Double.POSITIVE_INFINITY;
      for (int other = 0; other < rows.length; other++) {
        double distance = ofSeen.distance(seen[row], seen[other]);
        if (other != row && distance < least) {
          least = distance;
          nearest = other;
        }
      }
      double toNearest = ofRests.distance(rests[row], rests[nearest]);
      double toAny = ofRests.distance(rests[row], rests[any]);
      nearer += toNearest < SHORTER * toAny ? 1 : toAny < SHORTER * toNearest ? -1 : 0;
    }
    return nearer < STRUCTURED * rows.length;
  }
}
