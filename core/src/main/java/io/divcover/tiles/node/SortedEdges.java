package io.divcover.tiles.node;

import io.divcover.reduction.FilteredComplex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The present edges of a node, numbered by their <em>places</em> in the order in which they enter.
 */
final class SortedEdges implements FilteredComplex {
  private final Layer vertices;
  private final Layer edges;
  private final int[] byPlace;
  private final int[] places;

  SortedEdges(Layer vertices, Layer edges) {
    this.vertices = vertices;
    this.edges = edges;
    int[] present =
        IntStream.range(0, edges.count()).filter(edge -> edges.has(edge, Layer.PRESENT)).toArray();
    byPlace = edges.order(present);
    Arrays.setAll(byPlace, place -> present[byPlace[place]]);
    places = new int[edges.count()];
    for (int place = 0; place < byPlace.length; place++) {
      places[byPlace[place]] = place;
    }
  }

  int edge(int place) {
    return byPlace[place];
  }

  /** How many have entered by a scale. */
  int countUpTo(double scale) {
    int low = 0;
    for (int high = byPlace.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (value(1, middle) <= scale) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int place(int edge) {
    return places[edge];
  }

  @Override
  public int vertexCount() {
    return vertices.count();
  }

  @Override
  public int edgeCount() {
    return byPlace.length;
  }

  @Override
  public double value(int dimension, long simplex) {
    return dimension == 0 ? vertices.values[(int) simplex] : edges.values[byPlace[(int) simplex]];
  }

  @Override
  public int[] vertices(int dimension, long place) {
    int[] ends = new int[2];
    edges.corners(byPlace[(int) place], ends);
    return ends;
  }

  @Override
  public long[] facets(int dimension, long place) {
    int[] ends = vertices(dimension, place);
    return new long[] {ends[1], ends[0]};
  }
}
