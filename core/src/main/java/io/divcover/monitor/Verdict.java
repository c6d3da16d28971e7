package io.divcover.monitor;

import java.util.List;

/**
 * A row of a monitor's history: one period, or one group in it. The constructor is internal.
 *
 * @param keys the group's value in each key column; none without groups
 * @param shape such as "2 pieces, 1 loop"
 * @param distance how much the strength of a feature changed, from 0 to 1; NaN for {@code first}
 * @param threshold the distance above which that is drift; NaN for {@code first}
 * @param verdict {@code first}, {@code steady} or {@code drift}
 * @param change what changed and where; empty unless it is drift
 * @param place all the coordinates of the first place that the change names; none without one
 */
public record Verdict(
    List<String> keys,
    String period,
    long points,
    String shape,
    double distance,
    double threshold,
    String verdict,
    String change,
    List<Double> place) {
  /** The verdict on a period that starts a baseline. */
  static Verdict first(List<String> keys, String period, long points, String shape) {
    return new Verdict(keys, period, points, shape, Double.NaN, Double.NaN, "first", "", List.of());
  }

  /** Whether the shape differs from the baseline's. */
  public boolean drifted() {
    return verdict.equals("drift");
  }
}
