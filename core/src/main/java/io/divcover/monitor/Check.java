package io.divcover.monitor;

import io.divcover.limits.Limits;
import io.divcover.limits.Terms;
import io.divcover.run.Words;
import java.util.List;

/** What a monitor found in one period. */
public final class Check {
  private static final int GROUPS_SHOWN = 20;

  private final String period;
  private final History history;
  private final List<String> notices;

  Check(String period, History history, List<String> notices) {
    this.period = period;
    this.history = history;
    this.notices = List.copyOf(notices);
  }

  /** Whether the period drifted, or any of its groups. */
  public boolean drifted() {
    return verdicts().stream().anyMatch(Verdict::drifted);
  }

  /** The verdict on the period, or on each of its groups. */
  public List<Verdict> verdicts() {
    return history.find(period).orElseThrow().verdicts();
  }

  /** The rows of history.csv, this period's among them. */
  public List<Verdict> history() {
    return history.verdicts();
  }

  /** The columns whose values are the {@link Verdict#keys}. */
  public List<String> keyColumns() {
    return history.schema().keyColumns();
  }

  /** What the user should know about the input and the history. */
  public List<String> notices() {
    return noticesIn(Terms.JAVA);
  }

  /** The same, with options named as a front end names them. Internal. */
  public List<String> noticesIn(Terms terms) {
    return notices.stream().map(terms::say).toList();
  }

  /** The lines that the command prints. */
  public String summary() {
    return summaryIn(Terms.JAVA);
  }

  /** The same, with options named as a front end names them. Internal. */
  public String summaryIn(Terms terms) {
    String advice =
        terms.say(
            "It stays out of the baseline. If the change is meant, run it again with --accept.\n");
    return (keyColumns().isEmpty() ? ofOne(verdicts().get(0)) : ofGroups())
        + (drifted() ? advice : "");
  }

  @Override
  public String toString() {
    return summary();
  }

  private String ofOne(Verdict one) {
    String facts =
        "Shape: %s, from %s.".formatted(one.shape(), Limits.count(one.points(), "point"));
    if (one.verdict().equals("first")) {
      return "First: %s starts the baseline.\n%s\n".formatted(period, facts);
    }
    return "%s.\n%s Distance %s, threshold %s.\n"
        .formatted(
            one.drifted()
                ? "Drift in " + period + ": " + one.change()
                : "Steady: " + period + " has the shape of its baseline",
            facts,
            Words.number(one.distance()),
            Words.number(one.threshold()));
  }

  private String ofGroups() {
    List<Verdict> all = verdicts();
    List<Verdict> drifted = all.stream().filter(Verdict::drifted).toList();
    long first = all.stream().filter(one -> one.verdict().equals("first")).count();
    String groups = Limits.count(all.size(), "group");
    StringBuilder text = new StringBuilder();
    if (first == all.size()) {
      return "First: %s starts the baseline of %s.\n".formatted(period, groups);
    } else if (drifted.isEmpty()) {
      text.append("Steady: none of %s drifted in %s.".formatted(groups, period));
    } else {
      text.append(
          "Drift in %s, in %s of %s.".formatted(period, Limits.count(drifted.size()), groups));
    }
    text.append(first == 0 ? "\n" : " New, with no baseline yet: " + Limits.count(first) + ".\n");
    drifted.stream()
        .limit(GROUPS_SHOWN)
        .forEach(one -> text.append(Words.keys(one.keys(), 40) + ": " + one.change() + ".\n"));
    return text + (drifted.size() > GROUPS_SHOWN ? "The others are in history.csv.\n" : "");
  }
}
