package io.divcover.monitor;

import io.divcover.drift.Drift;
import io.divcover.drift.ShapeChange;
import io.divcover.limits.Workers;
import io.divcover.method.SharedOptions;
import io.divcover.run.Words;
import io.divcover.sketch.GroupSketches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Gives a verdict to each period whose baseline has changed. So a history follows from its periods,
 * in whatever order they came.
 */
final class Judge {
  private static final int COORDINATES_SHOWN = 6;

  private final History history;
  private final Function<String, GroupSketches> files;
  private final Baselines baselines = new Baselines();

  /** The files that the period at hand needs. */
  private final Map<String, GroupSketches> open = new HashMap<>();

  private Judge(History history, Function<String, GroupSketches> files) {
    this.history = history;
    this.files = files;
  }

  /**
   * A history with all its verdicts up to date.
   *
   * @param files reads the rows of a period
   */
  static History judged(History history, Function<String, GroupSketches> files) {
    Judge judge = new Judge(history, files);
    List<Period> periods = new ArrayList<>();
    for (Period period : history.periods()) {
      Period judged = judge.judged(period);
      judge.baselines.pass(judged);
      periods.add(judged);
    }
    return history.with(periods);
  }

  /** The value of {@link Period.Entry#against} for some files. Stored histories hold it. */
  static int hash(List<String> baseline) {
    return baseline.hashCode();
  }

  private Period judged(Period period) {
    Period.Entry[] entries = period.groups().toArray(Period.Entry[]::new);
    List<Integer> stale = new ArrayList<>();
    List<List<String>> against = new ArrayList<>();
    for (int group = 0; group < entries.length; group++) {
      List<String> own =
          baselines.of(period, entries[group].verdict().keys()).stream()
              .map(Baselines.Member::file)
              .toList();
      if (hash(own) != entries[group].against()) {
        stale.add(group);
        against.add(own);
      }
    }
    if (stale.isEmpty()) {
      return period;
    }
    List<String> needed =
        new ArrayList<>(against.stream().flatMap(List::stream).distinct().toList());
    needed.add(period.file());
    open.keySet().retainAll(needed);
    needed.forEach(file -> open.computeIfAbsent(file, files));
    int threads = Runtime.getRuntime().availableProcessors();
    new Workers(threads)
        .run(
            stale.size(),
            () ->
                i -> {
                  Verdict old = entries[stale.get(i)].verdict();
                  Verdict fresh =
                      verdict(old, period, against.get(i), Math.max(1, threads / stale.size()));
                  entries[stale.get(i)] = new Period.Entry(fresh, hash(against.get(i)));
                });
    return period.with(List.of(entries));
  }

  private Verdict verdict(Verdict old, Period period, List<String> baseline, int threads) {
    if (baseline.isEmpty()) {
      return Verdict.first(old.keys(), old.period(), old.points(), old.shape());
    }
    String project = history.schema().project();
    Drift drift =
        Drift.of(
            baseline.stream().map(file -> rows(file, old.keys())).toList(),
            rows(period.file(), old.keys()),
            project == null || project.equals(SharedOptions.AUTO) ? 0 : Integer.parseInt(project),
            history.significance(),
            threads);
    List<ShapeChange> changes = drift.changes();
    return new Verdict(
        old.keys(),
        old.period(),
        old.points(),
        old.shape(),
        drift.distance(),
        drift.threshold(),
        changes.isEmpty() ? "steady" : "drift",
        changes.stream().map(Judge::words).collect(Collectors.joining(", and ")),
        changes.isEmpty() ? List.of() : Arrays.stream(changes.get(0).place()).boxed().toList());
  }

  /** The rows of a group in a period, in random order. */
  private double[][] rows(String file, List<String> keys) {
    double[][] rows = open.get(file).of(keys).rows();
    // A stored period and a new one must give the same order.
    Arrays.sort(rows, Arrays::compare);
    Collections.shuffle(Arrays.asList(rows), new Random(0));
    return rows;
  }

  private static String words(ShapeChange change) {
    return Arrays.stream(change.place())
        .limit(COORDINATES_SHOWN)
        .mapToObj(x -> Words.place(x, change.window()))
        .collect(
            Collectors.joining(
                ", ",
                change.what() + " near (",
                change.place().length > COORDINATES_SHOWN ? ", ...)" : ")"));
  }
}
