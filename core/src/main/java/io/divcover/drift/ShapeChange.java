package io.divcover.drift;

import io.divcover.density.counts.Rung;
import io.divcover.persistence.ValueOrder;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What happened to a feature, and where. Internal.
 *
 * @param what such as "a piece split in two"
 * @param window the radius of the windows that showed it
 */
public record ShapeChange(String what, double[] place, double window) {
  /**
   * By dimension: the words for a feature that was lost and one that was gained. Of each pair, the
   * first is for rows that make the feature, and the second for rows that undo it.
   */
  private static final String[][][] WORDS = {
    {{"a piece vanished", "two pieces merged"}, {"a piece appeared", "a piece split in two"}},
    {{"a loop broke", "a loop filled in"}, {"a loop closed", "a loop formed round a new hole"}},
    {
      {"a void opened to the outside", "a void filled in"},
      {"a void closed", "a void formed in a solid part"}
    }
  };

  /**
   * A piece has split if the root of the count in its middle fell by this share more than in the
   * rest of the cloud, or by the second share in all.
   */
  private static final double THINNED = 0.2;

  private static final double EMPTIED = 0.45;

  /** A place is found among the nodes that changed at least this share of the most. */
  private static final double NEARLY_MOST = 0.7;

  /**
   * Tells from the counts of equally many rows before and after.
   *
   * @param gained whether the feature is stronger afterwards
   * @param level the count at which the dense part begins
   */
  static ShapeChange of(int dimension, boolean gained, Rung before, Rung after, double level) {
    Rung plain = gained ? before : after;
    double[] with = roots(gained ? after : before, level);
    double[] without = roots(plain, level);
    int makes = mostAbove(with, without);
    int undoes = mostAbove(without, with);
    double undone = 1 - with[undoes] / without[undoes];
    boolean isUndone =
        dimension == 0
            ? undone >= EMPTIED || undone - usualLoss(plain, without, with) >= THINNED
            : undone > 1 - without[makes] / with[makes];
    double[] place =
        isUndone ? middle(before, without, with, undoes) : middle(before, with, without, makes);
    return new ShapeChange(
        WORDS[dimension][gained ? 1 : 0][isUndone ? 1 : 0], place, before.window());
  }

  ShapeChange moved(UnaryOperator<double[]> map) {
    return new ShapeChange(what, map.apply(place), window);
  }

  /** Chance moves the root of a count by about as much, whatever the count. */
  private static double[] roots(Rung rung, double level) {
    return Arrays.stream(Strengths.raised(rung, level)).map(Math::sqrt).toArray();
  }

  private static int mostAbove(double[] high, double[] low) {
    int most = 0;
    for (int node = 1; node < high.length; node++) {
      most = high[node] - low[node] > high[most] - low[most] ? node : most;
    }
    return most;
  }

  /** The middle of the nodes near one that changed nearly as much as it did. */
  private static double[] middle(Rung rung, double[] high, double[] low, int most) {
    double[] top = rung.place(most);
    double[][] near =
        IntStream.range(0, high.length)
            .filter(node -> high[node] - low[node] >= NEARLY_MOST * (high[most] - low[most]))
            .mapToObj(rung::place)
            .filter(
                place ->
                    IntStream.range(0, top.length)
                        .allMatch(axis -> Math.abs(place[axis] - top[axis]) <= 2 * rung.window()))
            .toArray(double[][]::new);
    double[] middle = new double[top.length];
    Arrays.setAll(
        middle, axis -> Arrays.stream(near).mapToDouble(p -> p[axis]).average().orElse(top[axis]));
    return middle;
  }

  /**
   * The loss that three quarters of a rung's rows exceed. A new piece takes its share from all the
   * others alike, whereas a split thins only one place.
   */
  private static double usualLoss(Rung rung, double[] own, double[] other) {
    double[] losses = new double[own.length];
    Arrays.setAll(losses, node -> 1 - other[node] / own[node]);
    double left = IntStream.range(0, own.length).mapToDouble(rung::rowsAt).sum() / 4;
    for (int node : ValueOrder.of(losses)) {
      left -= rung.rowsAt(node);
      if (left <= 0) {
        return Math.max(0, losses[node]);
      }
    }
    return 0;
  }
}
