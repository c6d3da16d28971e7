package io.divcover.rows;

import io.divcover.limits.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Where the points' radii come from. A column of numbers is read as one more coordinate. A column
 * of names is read as one more key, which {@link #applied} then turns into that coordinate.
 * Internal.
 *
 * @param column its name or position; null for none, or to find a column of names by itself
 * @param named the radius of each name; empty if the column has the radii themselves
 */
public record RadiusColumn(String column, Map<String, Double> named) implements Serializable {
  public static final RadiusColumn NONE = new RadiusColumn(null, Map.of());

  /** What the coordinate that {@link #applied} adds is called. */
  public static final String COORDINATE = "radius";

  /** A name that has no radius. */
  public record Unknown(String name) implements Serializable {}

  public RadiusColumn {
    named = Map.copyOf(named);
  }

  /** Whether the radii follow from names. */
  public boolean isByName() {
    return !named.isEmpty();
  }

  /** The radius of a name; NaN if it has none. */
  public double of(String name) {
    return name == null ? Double.NaN : named.getOrDefault(name.strip(), Double.NaN);
  }

  /**
   * Rows of so many coordinates with a radius in place of their last key. They end with a fault at
   * a name that is {@link Unknown}.
   */
  public Batch applied(Batch batch, int width) {
    double[] points = new double[batch.rows() * (width + 1)];
    String[][] keys =
        batch.rows() > 0 && batch.keys()[0].length > 1 ? new String[batch.rows()][] : null;
    for (int row = 0; row < batch.rows(); row++) {
      String[] own = batch.keys()[row];
      double radius = of(own[own.length - 1]);
      if (Double.isNaN(radius)) {
        return new Batch(points, row, keys, batch.skipped(), new Unknown(own[own.length - 1]));
      }
      System.arraycopy(batch.coordinates(), row * width, points, row * (width + 1), width);
      points[row * (width + 1) + width] = radius;
      if (keys != null) {
        keys[row] = Arrays.copyOf(own, own.length - 1);
      }
    }
    return new Batch(points, batch.rows(), keys, batch.skipped(), batch.fault());
  }

  /** The refusal of an input, one of whose columns has a name without a radius. */
  public BadInputException refusal(String input, String found, Unknown unknown) {
    return new BadInputException(
        unknown.name == null || unknown.name.isBlank()
            ? "%s has a row without a name in column %s. Fill that in, or name another column with --radius."
                .formatted(input, Wording.quote(found))
            : "%s has %s in column %s, and --radii has only %s. Add a radius for it."
                .formatted(
                    input,
                    Wording.quote(unknown.name.strip()),
                    Wording.quote(found),
                    Wording.list(List.copyOf(new TreeSet<>(named.keySet())))));
  }
}
