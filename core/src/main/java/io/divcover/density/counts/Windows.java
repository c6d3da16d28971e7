package io.divcover.density.counts;

import io.divcover.landmarks.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The windows of one rung, in which several sets of rows can be counted alike. Internal. */
public final class Windows {
  private final RungGrid grid;
  private final double unit;

  private Windows(RungGrid grid, double unit) {
    this.grid = grid;
    this.unit = unit;
  }

  /**
   * The ladder of some {@link IndependentRows}, from the widest windows down.
   *
   * @param mostNodes those of one rung
   * @param leastPeak it ends where no window holds so many rows
   */
  public static List<Windows> ladder(double[][] rows, int mostNodes, double leastPeak) {
    Masses masses = masses(rows);
    CentralBox box = CentralBox.of(masses.cells());
    List<Windows> ladder = new ArrayList<>();
    if (box.extent() < Ladder.LEAST_EXTENT) {
      return ladder;
    }
    double[] open = new double[rows[0].length];
    Arrays.fill(open, Double.POSITIVE_INFINITY);
    List<Rung> rungs = new ArrayList<>();
    RungGrid grid = RungGrid.first(box, open);
    while (Ladder.fits(grid, rungs) && grid.nodes() <= mostNodes) {
      Rung rung = WindowSums.of(masses, grid, Ladder.unit(box));
      if (rung.peak() < leastPeak) {
        break;
      }
      rungs.add(rung);
      ladder.add(new Windows(grid, Ladder.unit(box)));
      grid = grid.next(rung);
    }
    return ladder;
  }

  /** Counts some {@link IndependentRows}. */
  public Rung count(double[][] rows) {
    return WindowSums.of(masses(rows), grid, unit);
  }

  private static Masses masses(double[][] rows) {
    int width = rows[0].length;
    double[] points = new double[rows.length * width];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, points, row * width, width);
    }
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    Cells cells = new Cells(points, points, points, ones, ones, new double[width]);
    return new Masses(cells, new double[width], ones, rows.length);
  }
}
