package io.divcover.testing;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The Čech filtration by its definition: a set enters at the diameter of its smallest ball. */
public final class TextbookCech {
  private static final MathContext DIGITS = MathContext.DECIMAL128;

  private TextbookCech() {}

  /** The barcode of the distinct points, without the bars that are only rounding. */
  public static Barcode barcode(double[][] points, int maxDim, int field) {
    double[][] distinct =
        Arrays.stream(points)
            .map(DoubleArrayList::new)
            .distinct()
            .map(DoubleArrayList::toDoubleArray)
            .toArray(double[][]::new);
    List<Bar> bars =
        TextbookHomology.barcode(simplices(distinct, maxDim + 1), maxDim, field).bars();
    return new Barcode(
        maxDim, bars.stream().filter(bar -> bar.birth() < bar.death() * (1 - 1e-11)).toList());
  }

  /** All simplices up to a dimension, on distinct points, with their values. */
  public static Map<List<Integer>, Double> simplices(double[][] points, int dimension) {
    Map<List<Integer>, Double> values = new HashMap<>();
    List<List<Integer>> level = IntStream.range(0, points.length).mapToObj(List::of).toList();
    level.forEach(vertex -> values.put(vertex, 0.0));
    for (int size = 2; size <= dimension + 1; size++) {
      List<List<Integer>> next = new ArrayList<>();
      for (List<Integer> face : level) {
        for (int vertex = face.get(size - 2) + 1; vertex < points.length; vertex++) {
          List<Integer> simplex = new ArrayList<>(face);
          simplex.add(vertex);
          // The smallest ball is that of a facet, unless its centre lies within the simplex.
          double value = diameterIfCentred(points, simplex);
          for (int i = 0; i < size; i++) {
            value = Math.max(value, values.get(TextbookHomology.without(simplex, i)));
          }
          values.put(simplex, value);
          next.add(simplex);
        }
      }
      level = next;
    }
    return values;
  }

  /** Solves for the circumcentre as a sum of the edges by Cramer's rule, exactly; else 0. */
  private static double diameterIfCentred(double[][] points, List<Integer> simplex) {
    int edges = simplex.size() - 1;
    BigDecimal[][] gram = new BigDecimal[edges][edges];
    for (int i = 0; i < edges; i++) {
      for (int j = 0; j < edges; j++) {
        gram[i][j] =
            dot(points[simplex.get(0)], points[simplex.get(i + 1)], points[simplex.get(j + 1)]);
      }
    }
    BigDecimal divisor = determinant(gram);
    BigDecimal weights = BigDecimal.ZERO;
    BigDecimal square = BigDecimal.ZERO;
    for (int i = 0; i < edges; i++) {
      BigDecimal[][] replaced = gram.clone();
      replaced[i] = IntStream.range(0, edges).mapToObj(j -> gram[j][j]).toArray(BigDecimal[]::new);
      BigDecimal weight = determinant(replaced);
      if (weight.signum() <= 0) {
        return 0;
      }
      weights = weights.add(weight);
      square = square.add(weight.multiply(gram[i][i]));
    }
    return weights.compareTo(divisor.add(divisor)) < 0
        ? square.divide(divisor, DIGITS).sqrt(DIGITS).doubleValue()
        : 0;
  }

  private static BigDecimal dot(double[] origin, double[] a, double[] b) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int axis = 0; axis < origin.length; axis++) {
      BigDecimal from = new BigDecimal(origin[axis]);
      sum =
          sum.add(
              new BigDecimal(a[axis])
                  .subtract(from)
                  .multiply(new BigDecimal(b[axis]).subtract(from)));
    }
    return sum;
  }

  /** By expansion along the first row. */
  public static BigDecimal determinant(BigDecimal[][] rows) {
    BigDecimal sum = rows.length == 0 ? BigDecimal.ONE : BigDecimal.ZERO;
    for (int column = 0; column < rows.length; column++) {
      int skipped = column;
      BigDecimal[][] minor =
          Arrays.stream(rows)
              .skip(1)
              .map(
                  row ->
                      IntStream.range(0, row.length)
                          .filter(i -> i != skipped)
                          .mapToObj(i -> row[i])
                          .toArray(BigDecimal[]::new))
              .toArray(BigDecimal[][]::new);
      BigDecimal term = rows[0][column].multiply(determinant(minor));
      sum = column % 2 == 0 ? sum.add(term) : sum.subtract(term);
    }
    return sum;
  }
}
