package io.divcover.tiles;

import io.divcover.persistence.Bar;
import io.divcover.persistence.BarOrder;
import io.divcover.tiles.node.Layer;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.TileSettings;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bars of one dimension of a single tile up to a threshold, in the order of a barcode, each
 * with the simplices that give birth to it and that kill it. Internal.
 */
public final class Pairs {
  private final int dimension;
  private final double threshold;
  private final Layer layer;
  private final int[] creators;
  private final double[] births;

  /** Whatever the threshold. */
  private final double[] deaths;

  Pairs(Node node, int dimension, TileSettings settings, double threshold) {
    this.dimension = dimension;
    this.threshold = threshold;
    layer = node.layer(dimension);
    Layer next = node.layer(dimension + 1);
    int[] found =
        IntStream.range(0, layer.count())
            .filter(
                simplex ->
                    layer.killer(simplex) != Layer.NO_BAR
                        && layer.value(simplex) <= threshold
                        && settings.isBar(layer.value(simplex), death(next, simplex)))
            .toArray();
    double[] starts = Arrays.stream(found).mapToDouble(layer::value).toArray();
    double[] ends = Arrays.stream(found).mapToDouble(simplex -> death(next, simplex)).toArray();
    int[] order = BarOrder.of(starts, Arrays.stream(ends).map(this::shown).toArray());
    creators = Arrays.stream(order).map(pair -> found[pair]).toArray();
    births = Arrays.stream(order).mapToDouble(pair -> starts[pair]).toArray();
    deaths = Arrays.stream(order).mapToDouble(pair -> ends[pair]).toArray();
  }

  private double death(Layer next, int creator) {
    return layer.killer(creator) < 0 ? Double.POSITIVE_INFINITY : next.value(layer.killer(creator));
  }

  public int size() {
    return creators.length;
  }

  int creator(int pair) {
    return creators[pair];
  }

  /** Negative for the last piece. */
  int killer(int pair) {
    return layer.killer(creators[pair]);
  }

  /** A bar as the barcode has it. */
  public Bar bar(int pair) {
    return new Bar(dimension, births[pair], shown(deaths[pair]));
  }

  /** A bar with its end, whatever the threshold. */
  public Bar uncut(int pair) {
    return new Bar(dimension, births[pair], deaths[pair]);
  }

  private double shown(double death) {
    return death > threshold ? Double.POSITIVE_INFINITY : death;
  }
}
