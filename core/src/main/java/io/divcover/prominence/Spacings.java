package io.divcover.prominence;

import io.divcover.metric.MetricSpace;
import io.divcover.points.BlockBuilder;
import io.divcover.points.NeighborSearch;
import java.util.function.Supplier;

/**
 * The spacing of sites at each of them: the distance to the sixth nearest other. Not thread-safe.
 * Internal.
 */
public final class Spacings {
  /** Which nearest other site gives the spacing. */
  public static final int NEIGHBOR = 6;

  private final MetricSpace space;
  private final Supplier<double[]> coordinates;

  /** By site: its spacing, or 0 if that has not been computed yet. */
  private final double[] found;

  private double[] sites;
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

  private void find(int site) {
    if (search == null) {
      sites = coordinates.get();
      BlockBuilder index = new BlockBuilder(space);
      index.add(sites, 0, found.length);
      search = new NeighborSearch(space, index.build(), Math.min(NEIGHBOR + 1, found.length));
    }
    search.find(sites, site * space.dimensions());
    found[site] = search.distance(0);
  }
}
