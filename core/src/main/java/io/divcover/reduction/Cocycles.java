package io.divcover.reduction;

import io.divcover.limits.MemoryBudget;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Integer cocycles of a filtration's longest loops, with the edges that they live on. Internal.
 *
 * @param ends two vertices for each edge, in the order in which the edges enter
 * @param scales the scale at which each edge enters
 * @param loops longest first
 */
public record Cocycles(int[] ends, double[] scales, List<Loop> loops) {
  /** The field of the reduction. It is large enough that a loop's cocycle lifts to the integers. */
  public static final int FIELD = 47;

  /** Those of a filtration whose loops are not asked for. */
  public static final Cocycles NONE = new Cocycles(new int[0], new double[0], List.of());

  /**
   * A loop.
   *
   * @param edge the edge that gives birth to the loop
   * @param middle the scale halfway through its bar, up to which the edges are listed
   * @param values by edge, from its first end to its second; null if the cocycle does not lift
   */
  public record Loop(int edge, double middle, Int2IntMap values) {}

  /**
   * The cocycles of the {@code count} longest loops. A loop that never dies counts as dying at
   * {@code last}.
   */
  public static Cocycles of(Filtration filtration, int count, double last, MemoryBudget budget) {
    PrimeField field = new PrimeField(FIELD);
    List<PersistencePair> pairs =
        new Cohomology(filtration.coboundaries(1), field, budget, share -> {})
            .pairs(Components.of(filtration).loopBirths());
    List<Loop> loops =
        Interval.of(filtration, 1, pairs, budget).stream()
            .limit(count)
            .map(
                loop ->
                    new Loop(
                        (int) loop.pair().birth(),
                        (loop.bar().birth() + Math.min(loop.bar().death(), last)) / 2,
                        lift(loop.pair().cocycle(), field)))
            .toList();
    double highest = loops.stream().mapToDouble(Loop::middle).max().orElse(-1);
    double[] scales =
        IntStream.range(0, filtration.edgeCount())
            .mapToDouble(edge -> filtration.value(1, edge))
            .takeWhile(scale -> scale <= highest)
            .toArray();
    int[] ends = new int[2 * scales.length];
    for (int edge = 0; edge < scales.length; edge++) {
      System.arraycopy(filtration.vertices(1, edge), 0, ends, 2 * edge, 2);
    }
    return new Cocycles(ends, scales, loops);
  }

  /**
   * Lifts a cocycle to the integers, or returns null. It seeks a multiple whose values are all
   * below a third of the prime. Their sum round a triangle is then 0 in the integers if it is 0
   * modulo the prime.
   */
  private static Int2IntMap lift(long[] terms, PrimeField field) {
    for (int factor = 1; factor < FIELD; factor++) {
      Int2IntMap values = new Int2IntOpenHashMap();
      for (long term : terms) {
        int value = field.multiply(factor, field.coefficient(term));
        values.put((int) field.simplex(term), value > FIELD / 2 ? value - FIELD : value);
      }
      if (values.values().intStream().allMatch(value -> 3 * Math.abs(value) < FIELD)) {
        return values;
      }
    }
    return null;
  }
}
