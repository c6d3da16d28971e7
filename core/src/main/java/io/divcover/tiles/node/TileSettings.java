package io.divcover.tiles.node;

import io.divcover.delaunay.Sphere;
import java.io.Serializable;

/**
 * The settings that all tiles and joins of a run share. Internal.
 *
 * @param threshold finite
 * @param minLength shorter bars are only counted
 * @param distinct about how many different points the cloud has
 * @param rounding how far a periodic cell's grid may have moved a point. Every edge and higher
 *     simplex enters that much later, so that none enters earlier than for the unrounded points.
 */
public record TileSettings(
    Domain domain,
    double threshold,
    int maxDim,
    int field,
    double minLength,
    long distinct,
    double rounding)
    implements Serializable {
  /** The share by which the nodes look beyond the last scale, so that they agree up to it. */
  private static final double MARGIN = 1e-6;

  /**
   * The last scale of the complex. It lies a little beyond the threshold, so that a birth and a
   * death that only rounding keeps apart do not end up on its two sides, as an endless bar.
   */
  double reach() {
    return domain.radii().beyond(threshold, 100 * Sphere.ERROR);
  }

  /** No point that is farther than this from a vertex has any effect on its simplices. */
  public double span() {
    return domain.radii().widest(threshold) * (1 + MARGIN);
  }

  /** Whether a pair of values lies further apart than rounding explains. */
  public boolean isBar(double birth, double death) {
    return domain.radii().differ(birth, death, Sphere.ERROR);
  }
}
