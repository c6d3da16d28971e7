package io.divcover.monitor;

import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.option.Range;
import java.util.Objects;

/**
 * A monitor's folder, and how a period is to be added to it. Immutable: each setter returns a copy.
 * What is not set is taken from the folder.
 *
 * <pre>{@code
 * Check check = Divcover.of(today).monitor(Monitor.at("state/orders"), "2026-12-25");
 * }</pre>
 */
public final class Monitor {
  private static final int MOST_BASELINE = 100;

  private final String state;
  private final Settings settings;

  /** Null unless it was set. */
  private final Integer baseline;

  private final boolean accepts;

  private Monitor(String state, Settings settings, Integer baseline, boolean accepts) {
    this.state = state;
    this.settings = settings;
    this.baseline = baseline;
    this.accepts = accepts;
  }

  /** The monitor whose state is in a folder, which its first period creates. */
  public static Monitor at(String state) {
    return new Monitor(Objects.requireNonNull(state), Settings.barcode(), null, false);
  }

  /** Compares with so many of the latest steady periods. The default is 7. */
  public Monitor baseline(int periods) {
    return option("baseline", Integer.toString(periods));
  }

  /** The chance allowed for a false alarm. The default is 0.01. */
  public Monitor significance(double significance) {
    return option("significance", Double.toString(significance));
  }

  /** Makes the period the start of a new baseline. */
  public Monitor accept() {
    return option("accept", "true");
  }

  /**
   * Sets one of the above, {@code metric} or {@code project} by its flag without the dashes: {@code
   * option("metric", "cosine")}.
   */
  public Monitor option(String flag, String value) {
    return switch (flag) {
      case "baseline" ->
          new Monitor(state, settings, Range.wholes(1, MOST_BASELINE).parse(flag, value), accepts);
      case "accept" ->
          new Monitor(
              state,
              settings,
              baseline,
              Range.words("true", "false").parse(flag, value).equals("true"));
      case "significance", "metric", "project" ->
          new Monitor(state, settings.option(flag, value), baseline, accepts);
      default -> throw new BadInputException("monitor has no option --" + flag + ".");
    };
  }

  /** The path of its folder. */
  public String state() {
    return state;
  }

  /** The options that it shares with {@code barcode}. Internal. */
  public Settings settings() {
    return settings;
  }

  Integer givenBaseline() {
    return baseline;
  }

  boolean accepts() {
    return accepts;
  }
}
