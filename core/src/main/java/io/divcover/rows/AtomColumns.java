package io.divcover.rows;

import io.divcover.limits.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What makes atoms of the rows: their radii, and the choice of some by their names. A column of
 * radii is read as one more coordinate. A column of names is read as one more key, which {@link
 * #applied} then takes away. Internal.
 *
 * @param radius the column of the radii; null if there is none
 * @param names the column of the names; null if it is to be found by its own name
 * @param radii the radius of each name, or none
 * @param kept the names whose rows are read; empty for all
 */
public record AtomColumns(String radius, String names, Map<String, Double> radii, Set<String> kept)
    implements Serializable {
  public static final AtomColumns NONE = new AtomColumns(null, null, Map.of(), Set.of());

  /** A name that has no radius. */
  public record Unknown(String name) implements Serializable {}

  public AtomColumns {
    radii = Map.copyOf(radii);
    kept = Set.copyOf(kept);
  }

  /** The same with a column of names, unless it has one. */
  public AtomColumns namedIn(String column) {
    return new AtomColumns(radius, names == null ? column : names, radii, kept);
  }

  /** Whether the names are needed. */
  public boolean isByName() {
    return !radii.isEmpty() || !kept.isEmpty();
  }

  /** Whether the row with some keys is read. The last is its name. */
  public boolean keeps(String[] keys) {
    return kept.isEmpty() || kept.contains(name(keys));
  }

  /** The names of the coordinates after {@link #applied}. */
  public List<String> columns(List<String> read) {
    return radii.isEmpty() ? read : Stream.concat(read.stream(), Stream.of("radius")).toList();
  }

  /**
   * The kept ones among some rows of so many coordinates, without their last key, and with any
   * radius that follows from it. They end with a fault at a name that is {@link Unknown}.
   */
  public Batch applied(Batch batch, int width) {
    int stride = radii.isEmpty() ? width : width + 1;
    double[] points = new double[batch.rows() * stride];
    String[][] keys =
        batch.rows() > 0 && batch.keys()[0].length > 1 ? new String[batch.rows()][] : null;
    int count = 0;
    for (int row = 0; row < batch.rows(); row++) {
      String[] own = batch.keys()[row];
      if (!keeps(own)) {
        continue;
      }
      System.arraycopy(batch.coordinates(), row * width, points, count * stride, width);
      if (stride > width) {
        Double found = radii.get(name(own));
        if (found == null) {
          return new Batch(points, count, keys, batch.skipped(), new Unknown(name(own)));
        }
        points[count * stride + width] = found;
      }
      if (keys != null) {
        keys[count] = Arrays.copyOf(own, own.length - 1);
      }
      count++;
    }
    return new Batch(points, count, keys, batch.skipped(), batch.fault());
  }

  /** The refusal of an input, one of whose columns has a name without a radius. */
  public BadInputException refusal(String input, String column, Unknown unknown) {
    return new BadInputException(
        unknown.name.isEmpty()
            ? "%s has a row without a name in column %s. Fill that in, or name another column with --radius."
                .formatted(input, Wording.quote(column))
            : "%s has %s in column %s, and --radii has only %s. Add a radius for it, or choose the others with --elements."
                .formatted(
                    input,
                    Wording.quote(unknown.name),
                    Wording.quote(column),
                    Wording.list(List.copyOf(new TreeSet<>(radii.keySet())))));
  }

  /** The words for an input that has no row of the kept names. */
  public String noneKept(String column) {
    return "No row has %s in column %s. Pass --elements with the names that it has."
        .formatted(Wording.list(List.copyOf(new TreeSet<>(kept))), Wording.quote(column));
  }

  private static String name(String[] keys) {
    return keys[keys.length - 1] == null ? "" : keys[keys.length - 1].strip();
  }
}
