package io.divcover.complex.listed;

import io.divcover.complex.rips.SimplexNumbers;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Collects the simplices of a {@link ListedFiltration}, the vertices in ascending order. */
public final class SimplexLists {
  private final IntArrayList[] vertices;
  private final DoubleArrayList[] values;
  private long count;

  public SimplexLists(int topDimension) {
    vertices = new IntArrayList[topDimension + 1];
    values = new DoubleArrayList[topDimension + 1];
    Arrays.setAll(vertices, k -> new IntArrayList());
    Arrays.setAll(values, k -> new DoubleArrayList());
  }

  /** How many simplices up to a dimension so many vertices span. */
  public static double subsets(long vertexCount, int topDimension) {
    double count = 0;
    for (int size = 1; size <= topDimension + 1; size++) {
      count += SimplexNumbers.choose(vertexCount, size).doubleValue();
    }
    return count;
  }

  /** Adds the simplex of the first size vertices. */
  public void add(int[] simplex, int size, double value) {
    vertices[size - 1].addElements(vertices[size - 1].size(), simplex, 0, size);
    values[size - 1].add(value);
    count++;
  }

  public long count() {
    return count;
  }

  /** Hands over the simplices; nothing can be added afterwards. */
  public ListedFiltration filtration() {
    int[][] flatVertices = new int[vertices.length][];
    double[][] flatValues = new double[vertices.length][];
    for (int k = 0; k < vertices.length; k++) {
      flatVertices[k] = vertices[k].toIntArray();
      flatValues[k] = values[k].toDoubleArray();
      vertices[k] = null;
      values[k] = null;
    }
    return new ListedFiltration(flatVertices, flatValues);
  }
}
