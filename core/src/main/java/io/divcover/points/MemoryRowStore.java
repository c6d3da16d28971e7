package io.divcover.points;

import io.divcover.limits.Cancellation;
import io.divcover.limits.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A {@link RowStore} in this process's memory, such as that of a {@link BottomUpJob} that ran here.
 * Internal.
 */
public record MemoryRowStore(List<double[]> rows, int width) implements RowStore, Serializable {
  /** Runs a job on a cloud's points, the nodes of each level on some threads. */
  public static <R extends Serializable> RowStore of(
      PointCloud cloud, String purpose, BottomUpJob<R> job, Workers workers) {
    Map<Integer, List<double[]>> dealt =
        cloud.fold(
            purpose,
            new PointsByLeaf(job, Double.BYTES * cloud.size() * cloud.space().dimensions()));
    List<double[]> rows = new ArrayList<>();
    List<R> remainders =
        run(
            job.leaves(),
            workers,
            rows,
            (leaf, own) -> job.leaf(leaf, dealt.getOrDefault(leaf, List.of()).iterator(), own));
    dealt.clear();
    for (int done = 0; remainders.size() > 1; ) {
      BottomUpJob.Level level = job.after(done, remainders.stream().mapToLong(job::load).toArray());
      Map<Integer, List<R>> byParent = new HashMap<>();
      for (int node = 0; node < remainders.size(); node++) {
        byParent
            .computeIfAbsent(level.parents()[node], parent -> new ArrayList<>())
            .add(remainders.get(node));
      }
      remainders =
          run(
              level.nodes(),
              workers,
              rows,
              (node, own) -> job.join(level.number(), byParent.get(node), own));
      done = level.number();
    }
    return new MemoryRowStore(rows, job.rowWidth());
  }

  /**
   * Runs so many nodes. Adds their rows, and returns their remainders, both in the nodes' order.
   */
  private static <R> List<R> run(
      int nodes,
      Workers workers,
      List<double[]> rows,
      BiFunction<Integer, Consumer<double[]>, R> work) {
    List<R> remainders = new ArrayList<>(Collections.nCopies(nodes, null));
    List<List<double[]>> written =
        Stream.<List<double[]>>generate(ArrayList::new).limit(nodes).toList();
    workers.run(
        nodes, () -> node -> remainders.set(node, work.apply(node, written.get(node)::add)));
    written.forEach(rows::addAll);
    return remainders;
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    R answer = fold.start();
    for (double[] some : rows) {
      Cancellation.check();
      fold.add(answer, some, some.length / width);
    }
    return answer;
  }

  @Override
  public void fetch(String purpose, Extract extract, Consumer<double[]> action) {
    for (double[] some : rows) {
      Cancellation.check();
      action.accept(extract.from(some));
    }
  }

  @Override
  public void close() {
    rows.clear();
  }

  private record PointsByLeaf(BottomUpJob<?> job, long bytes)
      implements Fold<HashMap<Integer, List<double[]>>> {
    @Override
    public HashMap<Integer, List<double[]>> start() {
      return new HashMap<>();
    }

    @Override
    public void add(HashMap<Integer, List<double[]>> dealt, double[] coordinates, int count) {
      job.deal(
          coordinates,
          count,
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
