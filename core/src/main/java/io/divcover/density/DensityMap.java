package io.divcover.density;

import java.io.Serializable;
import java.util.List;

/**
 * The density on a grid, for drawing it and for labelling rows. Nodes are numbered with the first
 * axis running fastest. Internal.
 *
 * @param axes one for each coordinate
 * @param peak the highest density
 * @param shades by node, as an unsigned byte: 255 times the square root of its share of the peak.
 *     No node is below the highest one on the map's border.
 * @param pieces by node: the position of its piece among the density's features, or else {@link
 *     #CLUTTER} or {@link #NO_PIECE}
 */
public record DensityMap(List<MapAxis> axes, double peak, byte[] shades, int[] pieces)
    implements Serializable {
  /** A place that is no denser than the clutter, or is off the map. */
  public static final int CLUTTER = -1;

  /** A place that is denser than the clutter, but part of no significant piece. */
  public static final int NO_PIECE = -2;

  /** Checks that there is a shade and a piece for each node. */
  public DensityMap {
    long nodes = axes.stream().mapToLong(MapAxis::size).reduce(1, (a, b) -> a * b);
    if (shades.length != nodes || pieces.length != nodes) {
      throw new IllegalArgumentException("its shades and pieces do not fit its axes");
    }
  }

  /** About the density at a point; 0 off the map. */
  public double densityAt(double[] point) {
    int node = MapAxis.nearestNode(axes, point, 0);
    double root = node < 0 ? 0 : Byte.toUnsignedInt(shades[node]) / 255.0;
    return peak * root * root;
  }

  /** The entry of {@link #pieces} for the point at an offset of an array. */
  public int pieceAt(double[] points, int at) {
    int node = MapAxis.nearestNode(axes, points, at);
    return node < 0 ? CLUTTER : pieces[node];
  }
}
