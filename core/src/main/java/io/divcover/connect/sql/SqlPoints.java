package io.divcover.connect.sql;

import io.divcover.connect.query.FramePoints;
import io.divcover.connect.query.FrameQuery;
import io.divcover.limits.Limits;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A query that gains a column at a time. */
final class SqlPoints {
  private FrameQuery query;
  private int names;

  /** Starts with some rows as their layout reads them, and the column {@code good}. */
  SqlPoints(FramePoints points, MetricSpace space) {
    query = points.query().select(List.of("*", isGood(points, space) + " AS good"));
  }

  FrameQuery query() {
    return query;
  }

  /** Adds a column, and returns its name. */
  String let(String expression) {
    String name = "v" + names++;
    query = query.select(List.of("*", expression + " AS " + name));
    return name;
  }

  /** Adds the coordinates of a few axes, a column each. A bad row lies at the origin. */
  List<String> axes(FramePoints points) {
    List<String> axes = new ArrayList<>();
    for (int p = 0; p < points.parts().size(); p++) {
      int length = points.layout().lengths()[p];
      for (int element = 0; element < Math.max(1, length); element++) {
        // Adding zero turns -0.0 into 0.0.
        axes.add(
            let(
                "IF(good, %s + 0D, 0D)"
                    .formatted(length == 0 ? number(p) : "p%d[%d]".formatted(p, element))));
      }
    }
    return axes;
  }

  /** Adds all the coordinates as one array, which is null for a bad row. */
  String array(FramePoints points) {
    return let("IF(good, %s, NULL)".formatted(all(points)));
  }

  /** The condition that a row, as its layout reads it, has a point of a space. */
  static String isGood(FramePoints points, MetricSpace space) {
    List<String> conditions = new ArrayList<>();
    int[] lengths = points.layout().lengths();
    // Spark takes NaN for the largest number.
    String usable = "abs(%s) <= " + Limits.MAGNITUDE + "D";
    if (points.width() <= SharedOptions.GRID_COORDINATES && Arrays.stream(lengths).sum() == 0) {
      IntStream.range(0, lengths.length).forEach(p -> conditions.add(usable.formatted(number(p))));
    } else {
      IntStream.range(0, lengths.length)
          .filter(p -> lengths[p] > 0)
          .forEach(p -> conditions.add("size(p%d) = %d".formatted(p, lengths[p])));
      conditions.add("forall(%s, x -> %s)".formatted(all(points), usable.formatted("x")));
    }
    if (space.ignoresLength()) {
      conditions.add("exists(%s, x -> x != 0D)".formatted(all(points)));
    }
    return "coalesce(%s, false)".formatted(String.join(" AND ", conditions));
  }

  private static String all(FramePoints points) {
    int[] lengths = points.layout().lengths();
    return IntStream.range(0, lengths.length)
        .mapToObj(
            p ->
                lengths[p] == 0
                    ? "array(%s)".formatted(number(p))
                    : "CAST(p%d AS array<double>)".formatted(p))
        .collect(Collectors.joining(", ", "concat(", ")"));
  }

  private static String number(int part) {
    return "try_cast(p%d AS double)".formatted(part);
  }
}
