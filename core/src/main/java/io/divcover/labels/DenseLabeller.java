package io.divcover.labels;

import io.divcover.density.DensityMap;
import io.divcover.density.MapAxis;
import io.divcover.projection.Projection;
import java.io.Serializable;

/**
 * Labels any point with the piece of a density that holds it. Internal.
 *
 * @param sides those of the periodic box, infinite along an open axis
 * @param components those that the map is of; null for the coordinates themselves
 */
public record DenseLabeller(DensityMap map, double[] sides, Projection components)
    implements Serializable {
  /** The piece's position among the density's features, or a negative number if there is none. */
  public int pieceOf(double[] point) {
    double[] copy = components == null ? point.clone() : components.apply(point);
    for (int i = 0; i < copy.length; i++) {
      // The map of a cloud that is shorter than its box does not wrap. It has one copy of a point.
      MapAxis axis = map.axes().get(i);
      if (!axis.wraps() && Double.isFinite(sides[i])) {
        double middle = (axis.position(0) + axis.position(axis.size() - 1)) / 2;
        copy[i] -= sides[i] * Math.rint((copy[i] - middle) / sides[i]);
      }
    }
    return map.pieceAt(copy, 0);
  }
}
