package io.divcover.projection;

import io.divcover.linear.Eigenpairs;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The leading principal components of a sample, and how many of them rise above its noise. The
 * moments are taken from the sample in its own order, because sums over all the rows would round
 * differently for each partitioning. Internal.
 *
 * @param leading the components that were computed
 * @param signal how many of them lie above the noise edge
 */
public record PrincipalComponents(Projection leading, int signal) {
  /** The most components that are taken for signal. */
  public static final int MOST_SIGNAL = 48;

  /** Subspace iteration carries this many more vectors than are wanted, to converge sooner. */
  private static final int SPARE = 16;

  private static final int ITERATIONS = 3;

  /** Rows beyond this multiple of the radius that holds 99% of them do not count. */
  private static final double FAR = 4;

  private static final int MEDIAN_ROWS = 301;

  /** A smaller share of the variance is taken for an error of rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Finds the first so many components of some rows, or all if they have fewer coordinates.
   *
   * @param unitLength whether to scale each row to length 1 first
   */
  public static PrincipalComponents of(double[][] sample, int count, boolean unitLength) {
    double[][] rows =
        withoutFarRows(
            unitLength
                ? Arrays.stream(sample)
                    .map(row -> NormedSpace.unit(row.clone()))
                    .toArray(double[][]::new)
                : sample);
    double[] mean = mean(rows);
    int wanted = Math.min(count, mean.length);
    DMatrixRMaj centred = centred(rows, mean);
    double total = 0;
    for (double entry : centred.data) {
      total += entry * entry;
    }
    Eigenpairs pairs = total == 0 ? anyAxes(mean.length, wanted) : leading(centred, wanted);
    double[][] axes = new double[wanted][];
    double[] shares = new double[wanted];
    for (int i = 0; i < wanted; i++) {
      axes[i] = oriented(CommonOps_DDRM.extractColumn(pairs.vectors(), i, null).data);
      shares[i] = pairs.values()[i] > ROUNDING * total ? pairs.values()[i] / total : 0;
    }
    return new PrincipalComponents(
        new Projection(mean, axes, shares, unitLength), signal(shares, mean.length, rows.length));
  }

  /** The share of the variance along an axis, on average over all those from a given one on. */
  public double meanShareFrom(int component) {
    return meanShareFrom(leading.shares(), leading.mean().length, component);
  }

  private static double meanShareFrom(double[] shares, int coordinates, int component) {
    return Math.max(0, 1 - Arrays.stream(shares, 0, component).sum()) / (coordinates - component);
  }

  /**
   * Counts the components above the edge of Marchenko and Pastur's law: noise of variance v in d
   * directions gives n rows no eigenvalue much above v (1 + √(d/n))². Each component is tested
   * against all those from it on.
   */
  private static int signal(double[] shares, int coordinates, int rows) {
    int signal = 0;
    for (; signal < Math.min(MOST_SIGNAL, shares.length) && signal < rows - 1; signal++) {
      double rootOfRows = Math.sqrt(rows - 1.0 - signal);
      double rootOfRest = Math.sqrt((double) coordinates - signal);
      double sum = rootOfRows + rootOfRest;
      // The largest eigenvalue passes the edge by 3.3 of Tracy and Widom's units once in 1,000.
      double edge = sum * (sum + 3.3 * StrictMath.cbrt(1 / rootOfRows + 1 / rootOfRest));
      double noise = meanShareFrom(shares, coordinates, signal);
      if (shares[signal] <= noise * edge / (rootOfRows * rootOfRows)) {
        break;
      }
    }
    return signal;
  }

  private static Eigenpairs leading(DMatrixRMaj rows, int wanted) {
    int size = wanted + SPARE;
    if (rows.numCols <= 3 * size) {
      return Eigenpairs.of(CommonOps_DDRM.multTransA(rows, rows, null));
    }
    DMatrixRMaj image = times(rows, Eigenpairs.randomBasis(rows.numCols, size));
    DMatrixRMaj basis = null;
    for (int iteration = 1; iteration < ITERATIONS; iteration++) {
      basis = Eigenpairs.orthonormal(image);
      image = times(rows, basis);
    }
    return Eigenpairs.within(basis, image);
  }

  /** The scatter matrix of some rows times some columns, without forming that matrix. */
  private static DMatrixRMaj times(DMatrixRMaj rows, DMatrixRMaj columns) {
    return CommonOps_DDRM.multTransA(rows, CommonOps_DDRM.mult(rows, columns, null), null);
  }

  private static Eigenpairs anyAxes(int coordinates, int count) {
    return new Eigenpairs(new double[count], CommonOps_DDRM.identity(coordinates, count));
  }

  /** Turns an axis so that its largest entry is positive. */
  private static double[] oriented(double[] axis) {
    double largest =
        Arrays.stream(axis).reduce((a, b) -> Math.abs(b) > Math.abs(a) ? b : a).orElseThrow();
    return Arrays.stream(axis).map(x -> (largest < 0 ? -x : x) + 0.0).toArray();
  }

  /** A few rows such as -9999 for "no data" would otherwise each take a component. */
  private static double[][] withoutFarRows(double[][] rows) {
    int some = Math.min(MEDIAN_ROWS, rows.length);
    double[] median = new double[rows[0].length];
    double[] column = new double[some];
    for (int axis = 0; axis < median.length; axis++) {
      for (int row = 0; row < some; row++) {
        column[row] = rows[row][axis];
      }
      Arrays.sort(column);
      median[axis] = column[some / 2];
    }
    MetricSpace space = MetricSpace.euclidean(median.length);
    double[] radii = Arrays.stream(rows).mapToDouble(row -> space.distance(row, median)).toArray();
    double[] sorted = radii.clone();
    Arrays.sort(sorted);
    double limit = FAR * sorted[rows.length - 1 - rows.length / 100];
    return IntStream.range(0, rows.length)
        .filter(row -> radii[row] <= limit)
        .mapToObj(row -> rows[row])
        .toArray(double[][]::new);
  }

  /** Summing differences from the first row keeps a constant column exact, however large. */
  private static double[] mean(double[][] rows) {
    double[] first = rows[0];
    double[] sum = new double[first.length];
    for (double[] row : rows) {
      for (int axis = 0; axis < sum.length; axis++) {
        sum[axis] += row[axis] - first[axis];
      }
    }
    Arrays.setAll(sum, axis -> first[axis] + sum[axis] / rows.length);
    return sum;
  }

  /** The rows less their mean, in a unit that keeps their squares within range. */
  private static DMatrixRMaj centred(double[][] rows, double[] mean) {
    double[] entries = new double[Math.multiplyExact(rows.length, mean.length)];
    double largest = Double.MIN_NORMAL;
    for (int row = 0, at = 0; row < rows.length; row++) {
      for (int axis = 0; axis < mean.length; axis++, at++) {
        entries[at] = rows[row][axis] - mean[axis];
        largest = Math.abs(entries[at]) > largest ? Math.abs(entries[at]) : largest;
      }
    }
    DMatrixRMaj centred = DMatrixRMaj.wrap(rows.length, mean.length, entries);
    CommonOps_DDRM.scale(1 / largest, centred);
    return centred;
  }
}
