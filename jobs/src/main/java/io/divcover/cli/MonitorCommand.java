package io.divcover.cli;

import io.divcover.limits.Terms;
import io.divcover.monitor.Check;
import io.divcover.monitor.Monitor;
import io.divcover.monitor.Period;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code monitor}. */
@Command(
    description = "Adds one period, and compares its shape with the baseline. Exit 4 on drift.",
    footer = {
      "%nExample:",
      "  divcover monitor today.parquet --state state/orders --period 2026-12-25"
    })
final class MonitorCommand extends Job {
  @Mixin private SketchFlags points;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      order = 0,
      description = "The monitor's folder, which the first period creates. Required.")
  private String state;

  @Option(
      names = "--period",
      paramLabel = "LABEL",
      order = 1,
      description = "Labels sort as text, and whole numbers as numbers. Required.")
  private String period;

  @Option(
      names = "--baseline",
      paramLabel = "N",
      order = 2,
      description = "Compare with the latest N steady periods. Default: as before, or else 7.")
  private String baseline;

  @Option(
      names = "--accept",
      order = 3,
      description = "Make this period the start of a new baseline.")
  private boolean accept;

  @Option(
      names = "--significance",
      paramLabel = "A",
      order = 4,
      description = "The chance allowed for a false alarm. Default: 0.01.")
  private String significance;

  MonitorCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    Monitor monitor = Monitor.at(required(state, "--state DIR"));
    Period.checkLabel(required(period, "--period LABEL"));
    Map<String, String> options = points.settings();
    options.put("baseline", baseline);
    options.put("significance", significance);
    options.put("accept", Boolean.toString(accept));
    for (Map.Entry<String, String> option : options.entrySet()) {
      if (option.getValue() != null) {
        monitor = monitor.option(option.getKey(), option.getValue());
      }
    }
    Check check = points.open(session).monitor(monitor, period);
    Console console = session.console();
    check.noticesIn(Terms.COMMAND_LINE).forEach(notice -> console.notice("Note: " + notice));
    console.out().print(check.summaryIn(Terms.COMMAND_LINE));
    console.out().flush();
    console.notice("Wrote " + state);
    return check.drifted() ? Main.DRIFT : 0;
  }
}
