package io.divcover.output;

import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.method.SharedOptions;
import io.divcover.persistence.Bar;
import java.util.List;

/**
 * Sums over the groups that have a topology.
 *
 * @param bars a count per dimension, as is {@code certainBars}
 * @param failed the number of the other groups
 */
public record Totals(long points, long inputPoints, long[] bars, long[] certainBars, int failed) {
  public static Totals of(Run run) {
    return of(run.settings(), run.groups());
  }

  public static Totals of(Settings settings, List<Group> groups) {
    long[] bars = new long[settings.get(SharedOptions.MAX_DIM) + 1];
    long[] certain = new long[bars.length];
    long points = 0;
    long inputPoints = 0;
    int failed = 0;
    for (Group group : groups) {
      Topology topology = group.topology();
      if (topology == null) {
        failed++;
        continue;
      }
      points += topology.points();
      inputPoints += topology.inputPoints();
      for (Bar bar : topology.barcode().bars()) {
        bars[bar.dimension()]++;
        certain[bar.dimension()] += bar.isCertain() ? 1 : 0;
      }
    }
    return new Totals(points, inputPoints, bars, certain, failed);
  }
}
