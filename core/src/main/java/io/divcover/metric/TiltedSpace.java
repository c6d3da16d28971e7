package io.divcover.metric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The Euclidean distance between the nearest copies of two points in a tilted periodic cell. */
final class TiltedSpace extends MetricSpace {
  private static final long serialVersionUID = 1;

  private final Basis shortest;
  private final NormedSpace flat;

  /** The shifts by at most one of each vector, the shift by none first. */
  private final double[][] shifts;

  /** No other copy is nearer than one that is as near as this. */
  private final double surelyNearest;

  /** Whether points are given by their lengths along the vectors. */
  private final boolean alongVectors;

  TiltedSpace(Basis shortest, int dimensions, boolean alongVectors) {
    super(dimensions);
    this.alongVectors = alongVectors;
    this.shortest = shortest;
    flat = new NormedSpace(2, dimensions);
    List<double[]> all = new ArrayList<>(List.of(new double[dimensions]));
    for (int j = 0; j < shortest.rank(); j++) {
      for (double[] shift : List.copyOf(all)) {
        for (int sign = -1; sign <= 1; sign += 2) {
          all.add(shift.clone());
          NormedSpace.addTo(all.get(all.size() - 1), shortest.vector(j), sign);
        }
      }
    }
    shifts = all.toArray(double[][]::new);
    surelyNearest =
        IntStream.range(0, shortest.rank()).mapToDouble(shortest::length).min().orElseThrow() / 2;
  }

  @Override
  public double distance(double[] a, int i, double[] b, int j) {
    double[] apart = new double[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      apart[axis] = a[i + axis] - b[j + axis];
    }
    apart = alongVectors ? shortest.alongAxes(apart) : apart;
    for (int vector = 0; vector < shortest.rank(); vector++) {
      NormedSpace.addTo(
          apart, shortest.vector(vector), -Math.rint(shortest.fraction(vector, apart, 0)));
    }
    double least = Double.POSITIVE_INFINITY;
    for (int shift = 0; shift < shifts.length && least > surelyNearest; shift++) {
      least = Math.min(least, flat.distance(apart, shifts[shift]));
    }
    return least;
  }
}
