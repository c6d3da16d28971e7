package io.divcover.tiles;

import io.divcover.complex.alpha.AlphaLimits;
import io.divcover.delaunay.Sphere;
import java.io.Serializable;

/**
 * What every tile and join is told. Internal.
 *
 * @param threshold finite
 * @param minLength shorter bars are only counted
 * @param distinct about how many different points the cloud has
 */
public record TileSettings(
    Wrapping wrapping, double threshold, int maxDim, int field, double minLength, long distinct)
    implements Serializable {
  /**
   * The last scale of the complex. It lies a little beyond the threshold, so that a birth and a
   * death that only rounding keeps apart do not end up on its two sides, as an endless bar.
   */
  double reach() {
    return threshold * (1 + 100 * Sphere.ERROR);
  }

  static String smallerTiles(double points) {
    return AlphaLimits.fewerThan(points).replace("--landmarks", "--tile-points");
  }
}
