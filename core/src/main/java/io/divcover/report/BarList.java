package io.divcover.report;

import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Cycle;
import io.divcover.analysis.Topology;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Hole;
import io.divcover.report.chart.BarData;
import io.divcover.report.chart.Scene;
import io.divcover.report.drawing.PeriodicBars;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The bars that a page lists for one cloud, with their places: those that stand out, those with a
 * cycle, and the longest others whose place is known.
 */
final class BarList {
  /** Of each dimension, so many of the longest are listed even if they do not stand out. */
  private static final int LONGEST = 30;

  /** No cycle may take more than 1 in this many of the simplices that are drawn. */
  private static final int LARGEST_SHARE = 4;

  /**
   * A bar of the list.
   *
   * @param name its number, or {@link BarData#LARGEST}
   * @param place some sentences on where it is; empty for a piece
   * @param spot null if it cannot be drawn
   */
  record Entry(String name, Bar bar, boolean prominent, String place, Scene.Spot spot) {}

  private final Topology topology;
  private final PlaceWords places;
  private final PeriodicBars box;
  private final Detail detail;
  private final List<Bar> bars;
  private final Set<Integer> prominent;
  private final Map<Integer, Hole> holes;
  private final Map<Integer, Cycle> cycles;
  private final Map<Integer, List<String>> ids = new HashMap<>();
  private final Set<Integer> numbers = new TreeSet<>();

  /** The list of a cloud, given the id of each corner of its cycles in turn, or none. */
  BarList(
      Topology topology,
      PlaceWords places,
      PeriodicBars box,
      List<String> cornerIds,
      Detail detail) {
    this.topology = topology;
    this.places = places;
    this.box = box;
    this.detail = detail;
    bars = topology.barcode().bars();
    prominent = new HashSet<>(topology.outline() == null ? List.of() : topology.outline().bars());
    holes = topology.holes().stream().collect(Collectors.toMap(Hole::bar, hole -> hole));
    cycles = topology.cycles().stream().collect(Collectors.toMap(Cycle::bar, cycle -> cycle));
    int first = 0;
    for (Cycle cycle : cornerIds.isEmpty() ? List.<Cycle>of() : topology.cycles()) {
      ids.put(cycle.bar(), cornerIds.subList(first, first + corners(cycle)));
      first += corners(cycle);
    }
    int[] listed = new int[topology.barcode().maxDim() + 1];
    int longest = Math.min(LONGEST, detail.listed());
    prominent.stream()
        .sorted()
        .filter(bar -> listed[bars.get(bar).dimension()]++ < detail.listed())
        .forEach(numbers::add);
    int[] placed = new int[listed.length];
    topology.holes().stream()
        .map(Hole::bar)
        .filter(bar -> placed[bars.get(bar).dimension()]++ < longest)
        .forEach(numbers::add);
    cycles.keySet().retainAll(fittingCycles());
    numbers.addAll(cycles.keySet());
  }

  /** The rows of cycles.csv that a cycle takes. */
  static int corners(Cycle cycle) {
    return cycle.simplices().length * cycle.simplices()[0].length;
  }

  /** The numbers of the listed bars. */
  Set<Integer> numbers() {
    return numbers;
  }

  /** Those that stand out come first, and a periodic box's own last. */
  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    numbers.stream()
        .sorted(
            Comparator.comparing((Integer bar) -> !prominent.contains(bar))
                .thenComparing(box.own()::contains))
        .forEach(
            bar -> entries.add(entry(bar.toString(), bars.get(bar), prominent.contains(bar), bar)));
    if (box.largest() != null) {
      BoxBars.LargestHole largest = topology.outline().box().largest();
      if (largest.centre() != null) {
        holes.put(-1, new Hole(-1, largest.centre(), Double.NaN));
      }
      entries.add(0, entry(BarData.LARGEST, box.largest(), true, -1));
    }
    return entries;
  }

  private Entry entry(String name, Bar bar, boolean standsOut, int number) {
    Hole hole = holes.get(number);
    Cycle cycle = cycles.get(number);
    String place =
        hole == null && cycle == null
            ? ""
            : places.of(bar, hole, cycle, ids.getOrDefault(number, List.of()));
    int most = detail.simplices() / LARGEST_SHARE;
    if (cycle == null && number >= 0 && bar.dimension() > 0 && !box.own().contains(number)) {
      place += " " + places.locate(name);
    } else if (cycle != null && cycle.simplices().length > most) {
      place += " Only a part of the cycle is drawn.";
    }
    double[] centre = places.centre(bar, hole, cycle);
    double radius = hole != null && Double.isFinite(bar.death()) ? Math.max(0, bar.death() / 2) : 0;
    Scene.Spot spot =
        centre == null
            ? null
            : new Scene.Spot(
                name, bar.dimension(), centre, radius, standsOut, thinned(cycle, most));
    return new Entry(name, bar, standsOut, place.strip(), spot);
  }

  /**
   * The bars whose cycles fit the page, chosen in order: those that stand out, then the certain
   * ones, then the longer. A periodic box's own come last.
   */
  private List<Integer> fittingCycles() {
    List<Cycle> ranked = new ArrayList<>(topology.cycles());
    ranked.sort(
        Comparator.comparing((Cycle cycle) -> !prominent.contains(cycle.bar()))
            .thenComparing(cycle -> box.own().contains(cycle.bar()))
            .thenComparing(cycle -> !bars.get(cycle.bar()).isCertain())
            .thenComparingDouble(cycle -> -bars.get(cycle.bar()).length()));
    List<Integer> fitting = new ArrayList<>();
    int room = detail.simplices();
    int[] taken = new int[topology.barcode().maxDim() + 1];
    for (Cycle cycle : ranked) {
      // A cycle's entry in the list takes about as many bytes as twenty simplices.
      int weight = Math.min(cycle.simplices().length, detail.simplices() / LARGEST_SHARE) + 20;
      if (weight <= room && taken[bars.get(cycle.bar()).dimension()]++ < detail.listed()) {
        fitting.add(cycle.bar());
        room -= weight;
      }
    }
    return fitting;
  }

  /** A cycle's simplices, or evenly spaced ones if it has too many to draw. */
  private static double[][][] thinned(Cycle cycle, int most) {
    int size = cycle == null ? 0 : cycle.simplices().length;
    int count = Math.min(size, most);
    return IntStream.range(0, count)
        .mapToObj(i -> cycle.simplices()[(int) ((long) i * size / count)])
        .toArray(double[][][]::new);
  }
}
