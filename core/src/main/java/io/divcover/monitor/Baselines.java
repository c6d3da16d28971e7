package io.divcover.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The steady periods of each group, as a walk through a history meets them. */
final class Baselines {
  /** A steady period of one group. */
  record Member(String file, long points) {}

  private final Map<List<String>, List<Member>> steady = new HashMap<>();

  /** Those that stand before a label. */
  static Baselines before(String label, History history) {
    Baselines baselines = new Baselines();
    history.periods().stream()
        .filter(period -> Period.ORDER.compare(period.label(), label) < 0)
        .forEach(baselines::pass);
    return baselines;
  }

  /** What a group of the next period is compared with. Nothing, if that starts a baseline. */
  List<Member> of(Period next, List<String> keys) {
    List<Member> all = next.accepted() ? List.of() : steady.getOrDefault(keys, List.of());
    return List.copyOf(all.subList(Math.max(0, all.size() - next.baseline()), all.size()));
  }

  /** Moves past a period that has its verdicts. */
  void pass(Period period) {
    for (Verdict verdict : period.verdicts()) {
      List<Member> own = steady.computeIfAbsent(verdict.keys(), keys -> new ArrayList<>());
      if (period.accepted()) {
        own.clear();
      }
      if (!verdict.drifted()) {
        own.add(new Member(period.file(), verdict.points()));
      }
    }
  }
}
