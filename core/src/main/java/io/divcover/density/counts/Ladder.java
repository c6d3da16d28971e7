package io.divcover.density.counts;

import io.divcover.density.Allowances;
import io.divcover.landmarks.Cells;
import io.divcover.landmarks.GridCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A cloud's counts in ever smaller windows. Internal.
 *
 * @param rungs from the widest window down; none if the rows are too few or too coarsely rounded
 */
public record Ladder(List<Rung> rungs, Allowances allowances) {
  /** The least radius of a window, in rounding steps and in sides of the cells that it counts. */
  private static final double LEAST_STEPS = 2;

  private static final double LEAST_SIDES = 1.5;

  /** At the usual significance, no bar that is born at a lower count passes. */
  private static final double LEAST_PEAK = 40;

  private static final int MOST_NODES = 400_000;
  private static final int MOST_NODES_IN_ALL = 700_000;
  private static final int MOST_NODES_ON_AXIS = 600;

  private static final double LARGEST_VOLUME = 1e270;

  /** A smaller cloud is one position, as far as doubles can tell. */
  static final double LEAST_EXTENT = Double.MIN_NORMAL * 0x1p60;

  /** So that the steps of the last rung fit an int. */
  private static final int MOST_RUNGS = 52;

  /**
   * Climbs down the ladder.
   *
   * @param sides those of the periodic box, infinite along an open axis
   * @param knownStep a rounding step that the coordinates may not show by themselves, or 0
   */
  public static Ladder of(GridCounts read, double[] sides, double knownStep) {
    Cells cells = read.all();
    CentralBox box = CentralBox.of(cells);
    List<Rung> rungs = new ArrayList<>();
    if (box.extent() < LEAST_EXTENT) {
      return new Ladder(rungs, Allowances.NONE);
    }
    Spread spread = Spread.of(cells, box);
    double step = Arrays.stream(spread.steps()).reduce(knownStep, Math::max);
    Masses masses = Masses.of(spread);
    double copied = masses.copiedShare();
    RungGrid grid = RungGrid.first(box, sides);
    while (fits(grid, rungs) && masses.total() >= LEAST_PEAK) {
      if (grid.window() < LEAST_STEPS * step) {
        return new Ladder(rungs, new Allowances(copied, step));
      }
      if (grid.window() < LEAST_SIDES * masses.cells().longestSide()) {
        masses = Masses.of(new Spread(read.sample().orElseThrow(), box, spread.steps()));
      }
      Rung rung = WindowSums.of(masses, grid, unit(box));
      // The sides of a periodic box can differ so much from the extent that no unit serves both.
      if (rung.peak() < LEAST_PEAK || !Double.isFinite(rung.peak() / rung.countPerDensity())) {
        break;
      }
      rungs.add(rung);
      grid = grid.next(rung);
    }
    return new Ladder(rungs, new Allowances(copied, 0));
  }

  /** The unit of length of densities: 1, unless they would then be out of a double's range. */
  static double unit(CentralBox box) {
    double largest = StrictMath.pow(LARGEST_VOLUME, 1.0 / box.low().length);
    return box.extent() / Math.max(1 / largest, Math.min(largest, box.extent()));
  }

  static boolean fits(RungGrid grid, List<Rung> rungs) {
    long before = rungs.stream().mapToLong(rung -> rung.counts().length).sum();
    return rungs.size() < MOST_RUNGS
        && grid.axes().stream().allMatch(axis -> axis.size() <= MOST_NODES_ON_AXIS)
        && grid.nodes() <= MOST_NODES
        && before + grid.nodes() <= MOST_NODES_IN_ALL;
  }
}
