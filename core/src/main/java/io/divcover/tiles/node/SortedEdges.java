package io.divcover.tiles.node;

import io.divcover.reduction.Fillings;
import io.divcover.reduction.FilteredComplex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The edges of a node up to a scale, numbered by their <em>places</em> in the order in which they
 * enter.
 */
final class SortedEdges implements FilteredComplex {
  private final Layer vertices;
  private final Layer edges;
  private final int[] byPlace;
  private final int[] places;

  SortedEdges(Layer vertices, Layer edges, double last) {
    this.vertices = vertices;
    this.edges = edges;
    int[] present =
        IntStream.range(0, edges.count()).filter(edge -> edges.value(edge) <= last).toArray();
    byPlace = edges.order(present);
    Arrays.setAll(byPlace, place -> present[byPlace[place]]);
    places = new int[edges.count()];
    for (int place = 0; place < byPlace.length; place++) {
      places[byPlace[place]] = place;
    }
  }

  /** The same fillings, on the places of the edges. */
  Fillings placed(Fillings fillings) {
    return new Fillings() {
      @Override
      public boolean joinsPieces(int place) {
        return fillings.joinsPieces(byPlace[place]);
      }

      @Override
      public boolean isFilledBefore(int place, int other) {
        return fillings.isFilledBefore(byPlace[place], byPlace[other]);
      }

      @Override
      public void entries(int place, Entries entries) {
        fillings.entries(
            byPlace[place], (edge, coefficient) -> entries.add(places[edge], coefficient));
      }
    };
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
