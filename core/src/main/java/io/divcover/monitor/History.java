package io.divcover.monitor;

import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.method.SharedOptions;
import io.divcover.sketch.SketchSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A monitor's settings, which its first period fixed, and all its periods. Internal.
 *
 * @param namedColumns whether the first period named its columns, so that later ones need not
 * @param periods in the order of their labels
 */
public record History(
    SketchSchema schema, boolean namedColumns, double significance, List<Period> periods) {
  private static final int USUAL_BASELINE = 7;

  /** The history before a first period. */
  public static History start(SketchSchema schema, boolean namedColumns, Monitor monitor) {
    return new History(
        schema, namedColumns, monitor.settings().get(SharedOptions.SIGNIFICANCE), List.of());
  }

  /** The settings with which a later period is read. Refuses any that differ from the first's. */
  public Settings fit(Monitor monitor) {
    Settings given = monitor.settings();
    Settings fixed = schema.fit(Settings.barcode()).significance(significance);
    for (var option :
        List.of(SharedOptions.METRIC, SharedOptions.PROJECT, SharedOptions.SIGNIFICANCE)) {
      Object own = fixed.get(option);
      if (given.isGiven(option) && !given.get(option).equals(own)) {
        throw new BadInputException(
            "The first period fixed the settings of %s, which has %s. Leave out --%s, or start another --state folder."
                .formatted(
                    monitor.state(),
                    own == null ? "no projection" : "--" + option.flag() + " " + own,
                    option.flag()));
      }
    }
    return fixed;
  }

  /** Refuses a period whose points are not of the kind of the first's. */
  public void checkFits(SketchSchema other, Monitor monitor) {
    Optional<String> difference = schema.differenceFrom(other);
    if (difference.isPresent()) {
      throw new BadInputException(
          "The periods in %s and this one cannot be compared, since %s. Read it as the first was read, or start another --state folder."
              .formatted(monitor.state(), difference.get()));
    }
  }

  /** Every row, by period and then by group. */
  public List<Verdict> verdicts() {
    return periods.stream().flatMap(period -> period.verdicts().stream()).toList();
  }

  Optional<Period> find(String label) {
    return periods.stream().filter(period -> period.label().equals(label)).findFirst();
  }

  /** The length of the baseline that a period takes over: its own, or else its neighbour's. */
  int baselineAt(String label) {
    return periods.stream()
        .filter(period -> Period.ORDER.compare(period.label(), label) <= 0)
        .reduce((earlier, later) -> later)
        .or(() -> periods.stream().findFirst())
        .map(Period::baseline)
        .orElse(USUAL_BASELINE);
  }

  /** The same with a period in its place, instead of any of that label. */
  History with(Period period) {
    List<Period> all = new ArrayList<>(periods);
    all.removeIf(other -> other.label().equals(period.label()));
    all.add(period);
    all.sort(Comparator.comparing(Period::label, Period.ORDER));
    return with(all);
  }

  History with(List<Period> others) {
    return new History(schema, namedColumns, significance, List.copyOf(others));
  }
}
