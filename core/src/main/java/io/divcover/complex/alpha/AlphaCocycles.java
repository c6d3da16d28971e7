package io.divcover.complex.alpha;

import io.divcover.complex.listed.ListedFiltration;
import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.MemoryBudget;
import io.divcover.reduction.Cocycles;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The cocycles of an alpha filtration, from the list of its edges and triangles. Internal. */
public final class AlphaCocycles {
  private AlphaCocycles() {}

  /** Those of up to so many of the longest loops, on the numbers of distinct points. */
  public static Cocycles of(double[][] points, double threshold, int count) {
    Vertices vertices =
        new Vertices(
            Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray(), points[0].length);
    Cocycles found = skeleton(vertices, threshold).cocycles(count, threshold);
    return new Cocycles(
        Arrays.stream(found.ends()).map(vertices::source).toArray(), found.scales(), found.loops());
  }

  private static ListedFiltration skeleton(Vertices vertices, double threshold) {
    AlphaComplex complex =
        MemoryBudget.within(
            MemoryBudget.available(),
            share -> List.of(Change.lower(Parameter.LANDMARKS)),
            budget ->
                AlphaComplex.of(
                    vertices,
                    new BitSet(),
                    new AlphaComplex.Means(budget, AlphaLimits::fewerThan)));
    int[][] simplices = {IntStream.range(0, vertices.count()).toArray(), null, null};
    double[][] values = {new double[vertices.count()], null, null};
    int[] corners = new int[4];
    for (int dimension = 1; dimension <= 2; dimension++) {
      IntArrayList listed = new IntArrayList();
      DoubleArrayList scales = new DoubleArrayList();
      // Rounding can put an edge just above its triangle.
      double last = dimension == 1 ? threshold * (1 + Sphere.ERROR) : threshold;
      for (int simplex = 0; simplex < complex.count(dimension); simplex++) {
        double value = complex.value(dimension, simplex);
        if (value < complex.horizon() && value <= last) {
          complex.corners(dimension, simplex, corners);
          Arrays.sort(corners, 0, dimension + 1);
          listed.addElements(listed.size(), corners, 0, dimension + 1);
          scales.add(value);
        }
      }
      simplices[dimension] = listed.toIntArray();
      values[dimension] = scales.toDoubleArray();
    }
    return new ListedFiltration(simplices, values);
  }
}
