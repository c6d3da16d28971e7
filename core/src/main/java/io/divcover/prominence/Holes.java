package io.divcover.prominence;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The loops and voids of a barcode, as {@link HoleRule} is to judge them: without a periodic box's
 * own bars, and with its largest hole. Internal.
 *
 * @param plain from a scale to the one that the rule is to judge, as {@code Radii} has it
 * @param sites how many the filtration was built on
 * @param spacing the spacing of the sites at a bar, by its position
 * @param unlisted by dimension, the greatest length of a bar that the barcode leaves out
 * @param filling when a periodic box is covered; asked only where that ends its largest hole
 */
public record Holes(
    Barcode barcode,
    DoubleUnaryOperator plain,
    long sites,
    IntToDoubleFunction spacing,
    IntToDoubleFunction unlisted,
    Supplier<Findings.Filling> filling) {
  /**
   * Points on the rim of a hole have fewer neighbours, which widens its spacing by about this much.
   * The largest hole is born away from its rim, so its spacing lacks that.
   */
  private static final double RIM = 1.3;

  /** A view of some bars on the scales that are judged. */
  private List<Bar> plain(List<Bar> bars) {
    return new AbstractList<>() {
      @Override
      public Bar get(int index) {
        Bar bar = bars.get(index);
        double birth = plain.applyAsDouble(bar.birth());
        return new Bar(
            bar.dimension(), birth, Math.max(Math.nextUp(birth), plain.applyAsDouble(bar.death())));
      }

      @Override
      public int size() {
        return bars.size();
      }
    };
  }

  /** Those that stand out, after the given pieces. */
  public Findings judge(List<Integer> pieces, Prominence.Sampling sampling, PeriodicBox box) {
    List<Integer> prominent = new ArrayList<>(pieces);
    List<Integer> allOwn = new ArrayList<>();
    Findings.Largest largest = null;
    for (int dimension = 1, start = 0; dimension <= barcode.maxDim(); dimension++) {
      start += barcode.bars(dimension - 1).size();
      int first = start;
      List<Bar> bars = barcode.bars(dimension);
      List<Integer> own = box.own(dimension, plain(bars));
      own.forEach(bar -> allOwn.add(first + bar));
      int[] others = IntStream.range(0, bars.size()).filter(bar -> !own.contains(bar)).toArray();
      List<Bar> judged = new ArrayList<>(IntStream.of(others).mapToObj(bars::get).toList());
      // The largest cavity is closed off when the last of the box's own walls is.
      int wall =
          own.stream().max(Comparator.comparingDouble(bar -> bars.get(bar).birth())).orElse(-1);
      Findings.Filling end = box.enclosesCavities(dimension, own.size()) ? filling.get() : null;
      if (end != null && end.scale() > bars.get(wall).birth()) {
        judged.add(new Bar(dimension, bars.get(wall).birth(), end.scale()));
      }
      IntToDoubleFunction at =
          bar ->
              bar < others.length
                  ? spacing.applyAsDouble(first + others[bar])
                  : RIM * spacing.applyAsDouble(first + wall);
      for (int bar :
          new HoleRule(dimension, plain(judged), at, sampling, sites)
              .prominent(unlisted.applyAsDouble(dimension))
              .toArray()) {
        if (bar < others.length) {
          prominent.add(first + others[bar]);
        } else {
          largest = new Findings.Largest(dimension, judged.get(bar).birth(), end);
        }
      }
    }
    return new Findings(
        prominent.stream().sorted().toList(), allOwn.stream().sorted().toList(), largest);
  }
}
