package io.divcover.connect.sql;

import io.divcover.connect.query.FramePoints;
import io.divcover.connect.query.FrameQuery;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.landmarks.Cells;
import io.divcover.landmarks.GridSketch;
import io.divcover.memory.MemoryTable;
import io.divcover.metric.MetricSpace;
import io.divcover.reading.TimedProgress;
import io.divcover.rows.Batch;
import io.divcover.sketch.CloudSketch;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Sketches one large cloud by a GROUP BY. Each cell of the grid is a group, and so is each distinct
 * row of the sample. One query gives all that the sketch holds, so that is of one version of the
 * rows; what was read before only helps to guess the grid's level and the sample's cutoff.
 *
 * @param expected about how many points there are
 */
record SqlCloud(
    RemoteFrame frame,
    FramePoints points,
    MetricSpace space,
    long expected,
    TimedProgress progress) {
  /** The rows from which the level is guessed. A part of the rows never needs a coarser grid. */
  private static final int PILOT_ROWS = 4 * GridSketch.CELLS;

  /** A query that has more groups was too fine. */
  private static final int MOST_GROUPS = 6 * GridSketch.CELLS;

  /** A query asks for so many times the rows that the sample needs. */
  private static final double MARGIN = 1.1;

  /** A sketch, and the bad rows that it leaves out. */
  record Made(CloudSketch sketch, long bad) {}

  /** Its grid, in up to three coordinates. */
  Made grid() {
    int width = points.width();
    int level = levelOfPilot();
    double share = MARGIN * GridSketch.ROWS / (double) expected;
    while (true) {
      long cutoff = GridSketch.cutoffKeeping(share);
      progress.report("read: group the rows by their cells");
      MemoryTable groups = frame.fetch(gridQuery(level, cutoff).limit(MOST_GROUPS + 1));
      int[] good = goodRows(groups);
      Cells cells = Cells.blank(good.length, width);
      DoubleArrayList sampled = new DoubleArrayList();
      for (int cell = 0; cell < good.length; cell++) {
        cells.counts()[cell] = number(groups, 1, good[cell]);
        for (int axis = 0; axis < width; axis++) {
          cells.lows()[cell * width + axis] = number(groups, 3 + 3 * axis, good[cell]);
          cells.highs()[cell * width + axis] = number(groups, 4 + 3 * axis, good[cell]);
          cells.points()[cell * width + axis] = number(groups, 5 + 3 * axis, good[cell]);
        }
        // One copy more than a sample holds has the same effect as any number beyond.
        double copies =
            number(groups, 2, good[cell]) * Math.min(cells.counts()[cell], GridSketch.ROWS + 1);
        for (int copy = 0; copy < copies; copy++) {
          sampled.addElements(sampled.size(), cells.points(), cell * width, width);
        }
      }
      GridSketch grid =
          GridSketch.ofParts(new GridSketch.Content(level, cells, cutoff, sampled.toDoubleArray()));
      long count = (long) Arrays.stream(cells.counts()).sum();
      if (groups.rows() > MOST_GROUPS) {
        level = Math.max(level + 1, grid.level());
        share = Math.min(share, MARGIN * GridSketch.ROWS / (double) count);
      } else if (cutoff < Long.MAX_VALUE && sampled.size() <= GridSketch.ROWS * width) {
        share *= 2;
      } else {
        return new Made(CloudSketch.of(space, grid, count), badRows(groups));
      }
    }
  }

  /** Its distinct rows of lowest hash. */
  Made sample() {
    int capacity = CloudSketch.sampleRows(space);
    for (double share = MARGIN * capacity / (double) expected; ; ) {
      SqlPoints rows = new SqlPoints(points, space);
      String array = rows.array(points);
      String kept =
          rows.let(
              "IF(%s <= %dL, %s, NULL)"
                  .formatted(
                      SqlHashes.ofSpace(space, array),
                      (long) (share * (double) Long.MAX_VALUE),
                      array));
      progress.report("read: draw points by hash");
      MemoryTable groups =
          frame.fetch(
              rows.query()
                  .group(List.of("good", kept), List.of("count(*) AS n"))
                  .select(List.of("CAST(good AS int) AS good", "n", kept)));
      int[] good = goodRows(groups);
      IntFunction<double[]> point = groups.column(2).vector();
      int[] drawn = Arrays.stream(good).filter(row -> point.apply(row) != null).toArray();
      if (share >= 1 || drawn.length >= capacity) {
        CloudSketch sketch =
            CloudSketch.of(
                space,
                Arrays.stream(drawn).mapToObj(point).flatMapToDouble(Arrays::stream).toArray(),
                Arrays.stream(drawn).mapToLong(row -> (long) number(groups, 1, row)).toArray(),
                Arrays.stream(good).mapToLong(row -> (long) number(groups, 1, row)).sum());
        return new Made(sketch, badRows(groups));
      }
      // Many rows are copies.
      share *= MARGIN * capacity / (drawn.length + 10.0);
    }
  }

  private int levelOfPilot() {
    progress.report("read: draw rows to choose the grid");
    FrameQuery some =
        points.query().where("rand(1) < %sD".formatted((double) PILOT_ROWS / (double) expected));
    Batch pilot = points.layout().read(frame.fetch(some.limit(2 * PILOT_ROWS))).goodRows(space);
    GridSketch grid = new GridSketch(points.width());
    grid.add(pilot.coordinates(), pilot.rows());
    return grid.level();
  }

  /**
   * For each group: whether its rows are good, their count, whether they are sampled, and along
   * each axis their lowest and highest value and that of the row of lowest rank.
   */
  private FrameQuery gridQuery(int level, long cutoff) {
    SqlPoints rows = new SqlPoints(points, space);
    SqlHashes hashes = new SqlHashes(rows::let);
    List<String> axes = rows.axes(points);
    List<String> bits = axes.stream().map(hashes::bits).toList();
    String rank = rows.let("shiftrightunsigned(%s, 11)".formatted(hashes.ofGrid(bits)));
    List<String> shifted = new ArrayList<>(bits);
    shifted.set(0, rows.let(bits.get(0) + " + 1L"));
    String sampled =
        rows.let("shiftrightunsigned(%s, 1) <= %dL".formatted(hashes.ofGrid(shifted), cutoff));
    List<String> keys = new ArrayList<>(List.of("good", sampled));
    List<String> aggregates = new ArrayList<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      // A cell is named by the bits of its points, less so many low ones. See Grid.
      String cleared =
          rows.let(
              "IF(%s, 0, CAST(greatest(0L, %d - (shiftright(%s, 52) & 2047L)) AS int))"
                  .formatted(sampled, (level + axis) / axes.size(), bits.get(axis)));
      keys.add(
          rows.let(
              "%1$s & shiftleft(-1L, IF(%2$s > 52, 63, %2$s))".formatted(bits.get(axis), cleared)));
      for (String aggregate : List.of("min(%s)", "max(%s)", "min_by(%s, " + rank + ")")) {
        aggregates.add(aggregate.replace("%s", axes.get(axis)));
      }
    }
    List<String> columns =
        new ArrayList<>(
            List.of(
                "CAST(good AS int) AS good", "n", "CAST(%s AS int) AS sampled".formatted(sampled)));
    IntStream.range(0, aggregates.size()).forEach(a -> columns.add("a" + a));
    List<String> named = new ArrayList<>(FramePoints.named(aggregates, "a"));
    named.add("count(*) AS n");
    return rows.query().group(keys, named).select(columns);
  }

  private static int[] goodRows(MemoryTable groups) {
    return IntStream.range(0, groups.rows()).filter(row -> number(groups, 0, row) == 1).toArray();
  }

  private static long badRows(MemoryTable groups) {
    return IntStream.range(0, groups.rows())
        .filter(row -> number(groups, 0, row) == 0)
        .mapToLong(row -> (long) number(groups, 1, row))
        .sum();
  }

  private static double number(MemoryTable table, int column, int row) {
    return table.column(column).number().applyAsDouble(row);
  }
}
