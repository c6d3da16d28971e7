package io.divcover.tiles;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Gathers what is left of a reduced fragment: the simplices that are unsettled, held, or still
 * being counted.
 */
final class Remainder {
  private final Fragment source;
  private final SortedLayer[] layers;
  private final Notes notes;

  /** By dimension: the simplices that stay, ascending. */
  private final int[][] kept;

  Remainder(Fragment source, SortedLayer[] layers, Notes notes) {
    this.source = source;
    this.layers = layers;
    this.notes = notes;
    kept = Arrays.stream(layers).map(Remainder::kept).toArray(int[][]::new);
  }

  /**
   * The fragment of those, with the columns that were held back and whose simplex was not paired
   * afterwards.
   */
  Fragment with(long[] trees, Columns joins, Columns passages, Columns fillings, int width) {
    int[] vertices = vertices();
    double[] points = new double[vertices.length * width];
    Arrays.setAll(points, at -> source.points[vertices[at / width] * width + at % width]);
    Layer[] rest = new Layer[layers.length];
    Arrays.setAll(rest, dimension -> layer(dimension, vertices));
    Fragment fragment = new Fragment(points, rest);
    Arrays.setAll(
        fragment.trees,
        at -> trees[Fragment.TREE * kept[0][at / Fragment.TREE] + at % Fragment.TREE]);
    paste(joins, 1, 0, fragment.joins);
    paste(passages, source.top() - 1, source.top(), fragment.passages);
    paste(fillings, 2, 1, fragment.fillings);
    return fragment;
  }

  private static int[] kept(SortedLayer layer) {
    return IntStream.range(0, layer.count)
        .filter(
            simplex ->
                layer.missing[simplex] != 0
                    || layer.held.get(simplex)
                    || (layer.owned.get(simplex) && !layer.settled.get(simplex)))
        .toArray();
  }

  /** The corners of all that stays, ascending. */
  private int[] vertices() {
    BitSet used = new BitSet();
    for (int dimension = 0; dimension < layers.length; dimension++) {
      Layer layer = layers[dimension].layer;
      for (int simplex : kept[dimension]) {
        int at = layer.size * layers[dimension].entryOf[simplex];
        Arrays.stream(layer.corners, at, at + layer.size).forEach(used::set);
      }
    }
    return used.stream().toArray();
  }

  private Layer layer(int dimension, int[] vertices) {
    SortedLayer sorted = layers[dimension];
    Layer rest = new Layer(dimension, kept[dimension].length, true);
    double[] centre = new double[3];
    for (int i = 0; i < rest.count(); i++) {
      int simplex = kept[dimension][i];
      int entry = sorted.entryOf[simplex];
      boolean owned = sorted.owned.get(simplex);
      boolean settled = sorted.settled.get(simplex);
      rest.values[i] = sorted.value(simplex);
      rest.missing[i] = sorted.missing[simplex];
      rest.flags[i] =
          (byte) (Layer.PRESENT | (owned ? Layer.OWNED : 0) | (settled ? Layer.SETTLED : 0));
      for (int corner = 0; corner < rest.size; corner++) {
        rest.corners[rest.size * i + corner] =
            Arrays.binarySearch(vertices, sorted.layer.corners[rest.size * entry + corner]);
      }
      if (owned && !settled) {
        notes.centre(dimension, entry, centre);
        System.arraycopy(centre, 0, rest.notes, Layer.NOTES * i, 3);
        rest.notes[Layer.NOTES * i + 3] = dimension == 0 ? 0 : notes.spacing(dimension, entry);
      }
    }
    return rest;
  }

  private void paste(Columns held, int dimension, int rowDimension, Columns into) {
    int[] rows = new int[layers[rowDimension].count];
    for (int i = 0; i < kept[rowDimension].length; i++) {
      rows[kept[rowDimension][i]] = i;
    }
    into.paste(
        held,
        simplex -> !layers[dimension].settled.get(simplex),
        simplex -> Arrays.binarySearch(kept[dimension], simplex),
        row -> rows[row]);
  }
}
