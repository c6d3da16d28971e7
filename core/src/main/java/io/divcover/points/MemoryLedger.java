package io.divcover.points;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rows of an {@link Ascent} that ran in this thread, node after node. */
record MemoryLedger(List<double[]> rows, int width) implements Ledger {
  static <R extends Serializable> Ledger of(PointCloud cloud, String purpose, Ascent<R> ascent) {
    int[] levels = ascent.levels();
    Map<Integer, List<double[]>> dealt = cloud.answer(purpose, new Deal(ascent));
    List<double[]> rows = new ArrayList<>();
    List<R> remainders = new ArrayList<>();
    for (int leaf = 0; leaf < levels[0]; leaf++) {
      remainders.add(ascent.leaf(leaf, dealt.getOrDefault(leaf, List.of()).iterator(), rows::add));
    }
    for (int level = 1; level < levels.length; level++) {
      Map<Integer, List<R>> families = new TreeMap<>();
      for (int node = 0; node < remainders.size(); node++) {
        families
            .computeIfAbsent(ascent.parent(level - 1, node), parent -> new ArrayList<>())
            .add(remainders.get(node));
      }
      remainders.clear();
      for (List<R> children : families.values()) {
        remainders.add(ascent.join(level, children, rows::add));
      }
    }
    return new MemoryLedger(rows, ascent.rowWidth());
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    R answer = fold.start();
    rows.forEach(some -> fold.add(answer, some, some.length / width));
    return answer;
  }

  @Override
  public void close() {
    rows.clear();
  }

  private record Deal(Ascent<?> ascent) implements Query<HashMap<Integer, List<double[]>>> {
    @Override
    public HashMap<Integer, List<double[]>> start() {
      return new HashMap<>();
    }

    @Override
    public void add(HashMap<Integer, List<double[]>> dealt, Block block) {
      ascent.deal(
          block.coordinates(),
          block.size(),
          (points, leaf) -> dealt.computeIfAbsent(leaf, key -> new ArrayList<>()).add(points));
    }

    @Override
    public void merge(
        HashMap<Integer, List<double[]>> dealt, HashMap<Integer, List<double[]>> other) {
      other.forEach(
          (leaf, parts) -> dealt.computeIfAbsent(leaf, key -> new ArrayList<>()).addAll(parts));
    }
  }
}
