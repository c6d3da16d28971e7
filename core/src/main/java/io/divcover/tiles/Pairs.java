package io.divcover.tiles;

import io.divcover.persistence.Bar;
import io.divcover.persistence.BarOrder;
import io.divcover.tiles.node.Layer;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.TileSettings;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The bars of one dimension of a single tile up to a threshold, in the order of a barcode, each
 * with the simplices that give birth to it and that kill it. Internal.
 */
public final class Pairs {
  private final int dimension;
  private final double threshold;
  private final Layer layer;
  private final Layer next;
  private final int[] creators;

  /** As the barcode has them. */
  final double[] births;

  final double[] deaths;

  Pairs(Node node, int dimension, TileSettings settings, double threshold) {
    this.dimension = dimension;
    this.threshold = threshold;
    layer = node.layer(dimension);
    next = node.layer(dimension + 1);
    int[] found = creators(settings);
    double[] starts = new double[found.length];
    double[] ends = new double[found.length];
    for (int pair = 0; pair < found.length; pair++) {
      starts[pair] = layer.value(found[pair]);
      ends[pair] = shown(death(found[pair]));
    }
    creators = BarOrder.of(starts, ends);
    births = new double[found.length];
    deaths = new double[found.length];
    for (int pair = 0; pair < found.length; pair++) {
      births[pair] = starts[creators[pair]];
      deaths[pair] = ends[creators[pair]];
      creators[pair] = found[creators[pair]];
    }
  }

  private int[] creators(TileSettings settings) {
    IntArrayList found = new IntArrayList(layer.count() / 2);
    for (int simplex = 0; simplex < layer.count(); simplex++) {
      if (layer.killer(simplex) != Layer.NO_BAR
          && settings.isBar(layer.value(simplex), death(simplex))
          && layer.value(simplex) <= threshold) {
        found.add(simplex);
      }
    }
    return found.toIntArray();
  }

  private double death(int creator) {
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
    return new Bar(dimension, births[pair], deaths[pair]);
  }

  /** A bar with its end, whatever the threshold. */
  public Bar uncut(int pair) {
    return new Bar(
        dimension,
        births[pair],
        Double.isFinite(deaths[pair]) ? deaths[pair] : death(creators[pair]));
  }

  private double shown(double death) {
    return death > threshold ? Double.POSITIVE_INFINITY : death;
  }
}
