package io.divcover.prominence;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.points.NeighborSearch;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * The spacing of sites at each of them: the distance to the sixth nearest other. Not thread-safe.
 * Internal.
 */
public final class Spacings {
  static final int NEIGHBOR = 6;

  private final MetricSpace space;
  private final Supplier<double[]> coordinates;

  /** By site: its spacing, or 0 if that has not been computed yet. */
  private final double[] found;

  private double[] sites;
  private Block block;
  private NeighborSearch search;

  /** The spacings of {@code count} sites. Their coordinates are fetched on first use. */
  public Spacings(MetricSpace space, int count, Supplier<double[]> coordinates) {
    this.space = space;
    this.coordinates = coordinates;
    found = new double[count];
  }

  /** The spacing at a site. */
  public double at(int site) {
    if (found[site] == 0) {
      find(site);
    }
    return found[site];
  }

  /** A bound on it that takes no search, and is close if near sites have close numbers. */
  public double bound(int site) {
    sites = sites == null ? coordinates.get() : sites;
    int width = space.dimensions();
    int first = Math.max(0, Math.min(site - NEIGHBOR / 2, found.length - NEIGHBOR - 1));
    double bound = 0;
    for (int other = first; other <= first + NEIGHBOR; other++) {
      bound = Math.max(bound, space.distance(sites, site * width, sites, other * width));
    }
    return bound;
  }

  /**
   * Hands over the sites that decide a spacing and lie within a distance, as an array and an
   * offset.
   */
  public void nearest(int site, double distance, ObjIntConsumer<double[]> action) {
    find(site);
    for (int i = 0; i < Math.min(NEIGHBOR + 1, found.length); i++) {
      if (search.distance(i) <= distance) {
        action.accept(block.coordinates(), search.neighbor(i) * space.dimensions());
      }
    }
  }

  private void find(int site) {
    if (search == null) {
      sites = sites == null ? coordinates.get() : sites;
      BlockBuilder index = new BlockBuilder(space);
      index.add(sites, 0, found.length);
      block = index.build();
      search = new NeighborSearch(space, block, Math.min(NEIGHBOR + 1, found.length));
    }
    search.find(sites, site * space.dimensions());
    found[site] = search.distance(0);
  }

  /** Whether there are enough sites for each to have a sixth neighbour. */
  public boolean isFull() {
    return found.length > NEIGHBOR;
  }
}
