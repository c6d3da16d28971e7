package io.divcover.density;

import java.io.Serializable;

/**
 * A piece, loop or void of the region where the density is above some level. It appears as the
 * level falls to its birth, and ends at its death. A density is a share of the rows per unit of
 * length, area or volume.
 *
 * @param dimension 0 for a piece, 1 for a loop, 2 for a void
 * @param pValue a bound on the chance that independent rows show so long a bar anywhere, if the
 *     smoothed density of their source has no such feature
 * @param place a piece's peak, or the middle of a hole
 */
public record DensityFeature(
    int dimension, double birthDensity, double deathDensity, double pValue, double[] place)
    implements Serializable {
  DensityFeature at(double[] otherPlace) {
    return new DensityFeature(dimension, birthDensity, deathDensity, pValue, otherPlace);
  }
}
