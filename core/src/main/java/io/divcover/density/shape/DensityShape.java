package io.divcover.density.shape;

import io.divcover.density.Clutter;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.density.DensityMap;
import io.divcover.density.counts.Ladder;
import io.divcover.density.counts.Rung;
import io.divcover.landmarks.GridCounts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads every rung of a cloud's ladder, and takes its shape from one of them. Internal. */
public final class DensityShape {
  /** Pieces between which the density falls by more than this are apart, whatever joins them. */
  public static final double DEEP_FALL = 30;

  /**
   * Smaller windows are preferred for as long as every feature has this times the evidence it
   * needs.
   */
  private static final double AMPLE = 4;

  /** The map has the smallest windows in which every feature is born at this count or above. */
  private static final double MAP_COUNT = 30;

  /** The bars of one dimension that are kept for drawing, beside the features. */
  private static final int OTHERS = 150;

  private DensityShape() {}

  /**
   * The density of a cloud of up to three coordinates. It does not yet lead.
   *
   * @param sides those of the periodic box, infinite along an open axis
   * @param knownStep a rounding step that the coordinates may not show by themselves, or 0
   */
  public static Density of(
      GridCounts counts, double[] sides, double knownStep, int maxDim, double significance) {
    Ladder ladder = Ladder.of(counts, sides, knownStep);
    List<Reading> readings =
        IntStream.range(0, ladder.rungs().size())
            .mapToObj(i -> Reading.of(ladder.rungs(), i, significance))
            .toList();
    Reading chosen = choose(readings);
    if (chosen == null) {
      return new Density(
          List.of(), List.of(), null, Clutter.NONE, ladder.allowances(), false, null);
    }
    List<CountBar> features =
        chosen.features().stream().filter(bar -> bar.dimension() <= maxDim).toList();
    Map<CountBar, Integer> holes = HolePlaces.of(chosen.rung(), features);
    Rung drawn = drawn(ladder, chosen);
    Clutter clutter = ClutterLevel.of(drawn, chosen.lowestBirth());
    return new Density(
        features.stream()
            .map(
                bar ->
                    feature(
                        chosen,
                        bar,
                        chosen.rung().place(holes.getOrDefault(bar, bar.nodes().birth()))))
            .toList(),
        others(chosen, maxDim),
        chosen.band(),
        clutter,
        ladder.allowances(),
        false,
        map(chosen, drawn, clutter));
  }

  /**
   * A reading with the most features that two neighbouring rungs both show, and that no later rung
   * refutes. Failing that, one that claims only a piece. Null if no rung shows even that.
   */
  private static Reading choose(List<Reading> readings) {
    Reading best = null;
    int rung = 0;
    for (int i = 0; i + 1 < readings.size(); i++) {
      Reading wide = readings.get(i).within(readings.get(i + 1).confirmable());
      Reading narrow = readings.get(i + 1).within(wide.shape());
      if (wide.features().size() >= (best == null ? 1 : best.features().size())
          && readings.stream()
              .skip(i + 2L)
              .noneMatch(finer -> wide.isRefutedBy(finer) || narrow.isRefutedBy(finer))) {
        boolean both = narrow.shape().equals(wide.shape());
        best = both ? narrow : wide;
        rung = both ? i : i - 1;
      }
    }
    if (best == null) {
      return readings.stream()
          .filter(reading -> !reading.features().isEmpty())
          .findFirst()
          .map(reading -> reading.within(List.of(1L, 0L, 0L)))
          .orElse(null);
    }
    // Wider windows hold more rows, so where they show the same shape they are surer of it. They
    // also lose fewer off the grid.
    for (; rung >= 0 && (best.margin() < AMPLE || !best.keepsItsRowsOn(best.rung())); rung--) {
      Reading wider = readings.get(rung);
      if (!wider.shape().equals(best.shape()) || wider.margin() <= best.margin()) {
        break;
      }
      best = wider;
    }
    return best;
  }

  /**
   * The rung of the map. Of those that show all the features and have lost hardly any rows, it is
   * the last that shows clutter, which few rows to a window can blur. Without clutter it is the
   * very last.
   */
  private static Rung drawn(Ladder ladder, Reading chosen) {
    List<Rung> suitable = new ArrayList<>(List.of(chosen.rung()));
    for (Rung rung : ladder.rungs()) {
      if (rung.window() < chosen.rung().window()
          && chosen.lowestBirth() * rung.countPerDensity() >= MAP_COUNT
          && chosen.liesOn(rung)
          && chosen.keepsItsRowsOn(rung)) {
        suitable.add(0, rung);
      }
    }
    return suitable.stream()
        .filter(rung -> ClutterLevel.of(rung, chosen.lowestBirth()).density() > 0)
        .findFirst()
        .orElse(suitable.get(0));
  }

  private static DensityFeature feature(Reading reading, CountBar bar, double[] place) {
    double birth = bar.birth() / reading.rung().countPerDensity();
    double death = bar.death() / reading.rung().countPerDensity();
    return new DensityFeature(
        bar.dimension(), birth, death, reading.band().pValue(birth, death), place);
  }

  private static List<DensityFeature> others(Reading reading, int maxDim) {
    Set<CountBar> features = new HashSet<>(reading.features());
    return IntStream.rangeClosed(0, maxDim)
        .boxed()
        .flatMap(
            d ->
                reading.bars().stream()
                    .filter(bar -> bar.dimension() == d && !features.contains(bar))
                    .limit(OTHERS))
        .map(bar -> feature(reading, bar, new double[0]))
        .toList();
  }

  /** The map of a rung, whose nodes take their pieces from the rung that the shape was read on. */
  private static DensityMap map(Reading chosen, Rung drawn, Clutter clutter) {
    List<Integer> peaks =
        chosen.features().stream()
            .filter(bar -> bar.dimension() == 0)
            .map(bar -> bar.nodes().birth())
            .toList();
    DensityMap basins = Basins.map(chosen.rung(), peaks, clutter.density());
    return drawn.window() == chosen.rung().window()
        ? basins
        : Basins.refined(basins, drawn, clutter.density());
  }
}
