package io.divcover.delaunay;

import java.io.Serializable;

/**
 * How points stand one after another in an array. Internal.
 *
 * @param width the coordinates of a point: 1 to 3
 * @param weighted whether its radius follows them
 */
public record PointFormat(int width, boolean weighted) implements Serializable {
  /** The numbers that a point takes. */
  public int stride() {
    return weighted ? width + 1 : width;
  }
}
