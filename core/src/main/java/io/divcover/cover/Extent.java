package io.divcover.cover;

import io.divcover.cover.survey.Box;
import io.divcover.cover.tree.Division;

/**
 * What measuring a member finds.
 *
 * @param value a bound on its diameter
 * @param centre a place near its middle, which need not be one of its points
 * @param division how to divide it; null if its value is 0
 * @param box null unless it was measured by that
 */
record Extent(double value, double[] centre, Division division, Box box) {
  Extent atMost(double bound) {
    return new Extent(Math.min(value, bound), centre, division, box);
  }
}
