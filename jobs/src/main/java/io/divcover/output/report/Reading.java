package io.divcover.output.report;

import io.divcover.analysis.Group;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.Limits;
import io.divcover.method.SharedOptions;
import io.divcover.output.Run;
import io.divcover.output.Totals;
import io.divcover.output.report.drawing.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A run in plain sentences, which the terminal and the report share. */
record Reading(Run run, Totals totals) {
  static Reading of(Run run) {
    return new Reading(run, Totals.of(run));
  }

  boolean isGrouped() {
    return !run.keyColumns().isEmpty();
  }

  /** The headline. */
  String certain() {
    String features = Words.features(totals.certainBars());
    return isGrouped()
        ? "Certain, over %s: %s.".formatted(Words.count(finished(), "group"), features)
        : "Certain: " + features + ".";
  }

  /** Keeps "300 pieces" from being read as 300 clusters; else empty. */
  String caveat() {
    return totals.certainBars()[0] > finished()
        ? "These are counted over all scales; the longest bars matter most."
        : "";
  }

  /** How short a feature could have been missed; among groups, in the worst of them. */
  String missed() {
    Guarantee worst =
        run.groups().stream()
            .map(Group::topology)
            .filter(Objects::nonNull)
            .map(Topology::guarantee)
            .reduce(new Guarantee(0, 1, 0), Reading::weaker);
    return finished() == 0 ? "No group has a barcode." : missed(run.settings(), worst);
  }

  static String missed(Settings settings, Guarantee guarantee) {
    List<String> ways = new ArrayList<>();
    if (guarantee.floor() > 0) {
      ways.add("ends before scale " + Words.atMost(guarantee.floor()));
    }
    double slack = guarantee.factor() * guarantee.offset();
    if (guarantee.factor() > 1) {
      ways.add(
          "ends before %s times the scale at which it appears%s"
              .formatted(
                  Words.atMost(guarantee.factor()),
                  slack > 0 ? ", plus " + Words.atMost(slack) : ""));
    } else if (slack > 0) {
      ways.add("is shorter than " + Words.atMost(slack));
    }
    String sentence =
        ways.isEmpty()
            ? "The barcode is exact."
            : "A feature could have been missed if it " + String.join(", or ", ways) + ".";
    return settings.asMap().get("threshold") instanceof Double threshold
        ? sentence
            + " Scales above the threshold %s were not examined, so a bar that is open there"
                .formatted(Words.number(threshold))
            + " may end later."
        : sentence;
  }

  /** What was analysed, and how. */
  List<String> facts() {
    Settings settings = run.settings();
    List<String> facts = new ArrayList<>();
    String points = Words.count(totals.points(), "point");
    String parts =
        isGrouped()
            ? " in %s by %s"
                .formatted(Words.count(finished(), "group"), Words.names(run.keyColumns(), 8))
            : ", from " + Words.count(run.groups().get(0).topology().vertices(), vertex(settings));
    facts.add("Computed by " + settings.command() + " on " + points + parts + ".");
    facts.add(
        settings.isOfMatrix()
            ? "Distances are those of the given matrix."
            : "Columns used: %s (%s metric)."
                .formatted(
                    Words.names(run.columns(), 12),
                    Words.printable(settings.get(SharedOptions.METRIC), 80)));
    if (run.skippedRows() > 0) {
      facts.add("Skipped " + Words.count(run.skippedRows(), "bad row") + ".");
    }
    if (settings.asMap().containsKey("densest")) {
      facts.add(
          "--densest kept %s of %s."
              .formatted(
                  Limits.count(totals.points()), Words.count(totals.inputPoints(), "point")));
    }
    return facts;
  }

  /** What to try when a run proves no more than that each cloud is there; else empty. */
  String advice() {
    boolean blurred =
        Arrays.stream(totals.certainBars()).sum() <= finished()
            && run.groups().stream()
                .anyMatch(g -> g.topology() != null && g.topology().scale() > 0);
    return blurred ? run.settings().method().terms().sharper() : "";
  }

  /** The scale at which the computation stopped, or infinity. */
  double threshold() {
    return run.settings().get(SharedOptions.THRESHOLD);
  }

  String units() {
    return switch (run.settings().get(SharedOptions.METRIC)) {
      case "haversine" -> "metres";
      case "angular" -> "radians";
      default -> "the input's units";
    };
  }

  static String vertex(Settings settings) {
    return settings.method().terms().vertex();
  }

  private int finished() {
    return run.groups().size() - totals.failed();
  }

  private static Guarantee weaker(Guarantee a, Guarantee b) {
    return new Guarantee(
        Math.max(a.floor(), b.floor()),
        Math.max(a.factor(), b.factor()),
        Math.max(a.offset(), b.offset()));
  }
}
