package io.divcover.prominence;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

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

  /** A view of so many bars on the scales that are judged. There may be millions. */
  private List<Bar> plain(int count, IntFunction<Bar> bars) {
    return new AbstractList<>() {
      @Override
      public Bar get(int index) {
        Bar bar = bars.apply(index);
        double birth = plain.applyAsDouble(bar.birth());
        return new Bar(
            bar.dimension(), birth, Math.max(Math.nextUp(birth), plain.applyAsDouble(bar.death())));
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  /** Counts up from 0, and leaves out a few numbers. */
  private static IntUnaryOperator skipping(List<Integer> few) {
    int[] ascending = few.stream().mapToInt(number -> number).sorted().toArray();
    return count -> {
      int number = count;
      for (int skipped : ascending) {
        number += skipped <= number ? 1 : 0;
      }
      return number;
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
      List<Integer> own = box.own(dimension, plain(bars.size(), bars::get));
      own.forEach(bar -> allOwn.add(first + bar));
      int others = bars.size() - own.size();
      IntUnaryOperator position = skipping(own);
      // The largest cavity is closed off when the last of the box's own walls is.
      int wall =
          own.stream().max(Comparator.comparingDouble(bar -> bars.get(bar).birth())).orElse(-1);
      Findings.Filling end = box.enclosesCavities(dimension, own.size()) ? filling.get() : null;
      Bar hidden =
          end != null && end.scale() > bars.get(wall).birth()
              ? new Bar(dimension, bars.get(wall).birth(), end.scale())
              : null;
      List<Bar> judged =
          plain(
              hidden == null ? others : others + 1,
              bar -> bar < others ? bars.get(position.applyAsInt(bar)) : hidden);
      IntToDoubleFunction at =
          bar ->
              bar < others
                  ? spacing.applyAsDouble(first + position.applyAsInt(bar))
                  : RIM * spacing.applyAsDouble(first + wall);
      for (int bar :
          new HoleRule(dimension, judged, at, sampling, sites)
              .prominent(unlisted.applyAsDouble(dimension))
              .toArray()) {
        if (bar < others) {
          prominent.add(first + position.applyAsInt(bar));
        } else {
          largest = new Findings.Largest(dimension, hidden.birth(), end);
        }
      }
    }
    return new Findings(
        prominent.stream().sorted().toList(), allOwn.stream().sorted().toList(), largest);
  }
}
