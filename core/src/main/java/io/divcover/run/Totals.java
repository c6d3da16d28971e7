package io.divcover.run;

import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.bars.ExactCounts;
import io.divcover.method.SharedOptions;
import io.divcover.persistence.Bar;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Sums over the groups that have a topology.
 *
 * @param bars a count per dimension, as are the next four
 * @param prominentBars null for a stored run that lacks them
 * @param provenBars those that are both prominent and certain
 * @param shape the pieces, loops and voids of {@link Topology#shape}
 * @param shapeFrom {@code density} if that of any group is, else {@code graph} likewise, else
 *     {@code barcode}
 * @param failed the number of the other groups
 */
public record Totals(
    long points,
    long inputPoints,
    long[] bars,
    long[] certainBars,
    long[] prominentBars,
    long[] provenBars,
    long[] shape,
    String shapeFrom,
    int failed) {
  /** The share of skipped rows that is worth a warning. */
  private static final double LARGE_SHARE = 0.05;

  public static Totals of(Run run) {
    return of(run.settings(), run.groups());
  }

  public static Totals of(Settings settings, List<Group> groups) {
    long[] bars = new long[settings.get(SharedOptions.MAX_DIM) + 1];
    long[] certain = new long[bars.length];
    long[] prominent = new long[bars.length];
    long[] proven = new long[bars.length];
    long[] shape = new long[bars.length];
    String shapeFrom = "barcode";
    long points = 0;
    long inputPoints = 0;
    List<Topology> finished = Run.topologies(groups);
    for (Topology topology : finished) {
      points += topology.points();
      inputPoints += topology.inputPoints();
      long[] own = topology.shape().stream().mapToLong(count -> count).toArray();
      shape = Arrays.copyOf(shape, Math.max(shape.length, own.length));
      add(shape, Arrays.copyOf(own, shape.length));
      boolean kept = shapeFrom.equals("density") || topology.shapeFrom().equals("barcode");
      shapeFrom = kept ? shapeFrom : topology.shapeFrom();
      ExactCounts exact = topology.exact();
      if (exact != null) {
        add(bars, exact.bars());
        add(certain, exact.certainBars());
        add(prominent, exact.prominentBars());
        add(proven, exact.prominentBars());
        continue;
      }
      List<Integer> ownCertain = topology.barcode().certainBars();
      for (int dimension = 0; dimension < ownCertain.size(); dimension++) {
        bars[dimension] += topology.barcode().bars(dimension).size();
        certain[dimension] += ownCertain.get(dimension);
      }
      for (int position :
          topology.outline() == null ? List.<Integer>of() : topology.outline().bars()) {
        Bar bar = topology.barcode().bars().get(position);
        prominent[bar.dimension()]++;
        proven[bar.dimension()] += bar.isCertain() ? 1 : 0;
      }
    }
    boolean outlined = finished.stream().anyMatch(topology -> topology.outline() != null);
    return new Totals(
        points,
        inputPoints,
        bars,
        certain,
        outlined ? prominent : null,
        proven,
        shape,
        shapeFrom,
        groups.size() - finished.size());
  }

  private static void add(long[] sums, long[] more) {
    Arrays.setAll(sums, i -> sums[i] + more[i]);
  }

  /** A warning if the skipped rows are a large share of all. */
  public static Optional<String> skipWarning(long skipped, long points) {
    double share = (double) skipped / (skipped + points);
    return share >= LARGE_SHARE
        ? Optional.of(
            "WARNING: --bad-rows skip left out %d%% of the rows, so this may not be the shape of the data. Run without it to see the first."
                .formatted(Math.round(100 * share)))
        : Optional.empty();
  }
}
