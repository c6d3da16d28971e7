package io.divcover.connect.sql;

import io.divcover.connect.query.BadRowSearch;
import io.divcover.connect.query.FrameLeaf;
import io.divcover.connect.query.FramePoints;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.memory.MemoryTable;
import io.divcover.memory.TablePoints;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import io.divcover.reading.TimedProgress;
import io.divcover.rows.Batch;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.GroupedPoints;
import io.divcover.rows.ReadChecksum;
import io.divcover.rows.Wording;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.sketch.SketchedInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Sketches a remote DataFrame by SQL alone, and gives what a worker with Java would. Small groups
 * come to this process, a share of them at a time. Internal.
 */
public final class SqlSketches {
  /** One query fetches about so many times the coordinates of the largest small group. */
  private static final int FETCHED = 4;

  private final RemoteFrame frame;
  private final FramePoints points;
  private final MetricSpace space;
  private final boolean skipsBad;
  private final TimedProgress progress;
  private final GroupSketches sketches;
  private long skipped;

  private SqlSketches(
      RemoteFrame frame,
      FramePoints points,
      SketchSchema schema,
      boolean skipsBad,
      TimedProgress progress) {
    this.frame = frame;
    this.points = points;
    this.skipsBad = skipsBad;
    this.progress = progress;
    space = schema.space();
    sketches = new GroupSketches(schema);
  }

  /**
   * The sketch of some points.
   *
   * @param small the most coordinates of a group that comes to this process
   */
  public static SketchedInput of(
      RemoteFrame frame,
      FramePoints points,
      SketchSchema schema,
      boolean skipsBad,
      long small,
      TimedProgress progress) {
    SqlSketches all = new SqlSketches(frame, points, schema, skipsBad, progress);
    all.refuseWhatSqlCannotRead(schema);
    List<List<String>> large = new ArrayList<>();
    long rest = 0;
    for (Map.Entry<List<String>, Long> group : all.census().entrySet()) {
      long coordinates = group.getValue() * points.width();
      if (coordinates > small) {
        large.add(group.getKey());
        SqlCloud cloud =
            new SqlCloud(frame, points.only(group.getKey()), all.space, group.getValue(), progress);
        all.add(group.getKey(), schema.isGrid() ? cloud.grid() : cloud.sample());
      } else {
        rest += coordinates;
      }
    }
    int shares = (int) ((rest + FETCHED * small - 1) / (FETCHED * small));
    IntStream.range(0, shares)
        .forEach(share -> all.fetch(points.except(large).share(share, shares)));
    if (all.sketches.points() == 0) {
      throw Wording.noPoints(FramePoints.NAME, all.skipped);
    }
    return SketchedInput.of(schema, all.sketches, all.skipped, points.layout().notices());
  }

  private void refuseWhatSqlCannotRead(SketchSchema schema) {
    boolean spelled =
        IntStream.range(0, points.parts().size())
            .anyMatch(
                p ->
                    points.parts().get(p).holds() == FrameLeaf.Holds.VALUE
                        && points.layout().lengths()[p] > 0);
    if (spelled || !(space instanceof NormedSpace || space.ignoresLength())) {
      throw new BadInputException(
          "The workers cannot run divcover, and DataFrame operations alone cannot check so many %s. Install divcover on the workers."
              .formatted(
                  spelled
                      ? "vectors that are text"
                      : "rows for the " + schema.metric() + " metric"));
    }
  }

  /** The rows of each group. Unless bad ones are skipped, it refuses the first. */
  private Map<List<String>, Long> census() {
    progress.report("read: count the rows");
    int parts = points.parts().size();
    List<String> keys =
        IntStream.range(0, points.keys().size()).mapToObj(k -> "p" + (parts + k)).toList();
    MemoryTable counts =
        frame.fetch(
            new SqlPoints(points, space)
                .query()
                .group(keys, List.of("count(*) AS n", "count_if(NOT good) AS bad"))
                .limit(Limits.GROUPS + 1));
    GroupKeys.checkCount(counts.rows());
    Map<List<String>, Long> rows = new HashMap<>();
    long bad = 0;
    for (int row = 0; row < counts.rows(); row++) {
      int at = row;
      List<String> own =
          IntStream.range(0, keys.size()).mapToObj(k -> counts.column(k).text().apply(at)).toList();
      rows.put(own, (long) counts.column(keys.size()).number().applyAsDouble(row));
      bad += (long) counts.column(keys.size() + 1).number().applyAsDouble(row);
    }
    if (bad > 0 && !skipsBad) {
      throw firstBadRow(bad, rows.values().stream().mapToLong(count -> count).sum());
    }
    return rows;
  }

  private BadInputException firstBadRow(long bad, long rows) {
    progress.report("read: find the first bad row");
    MemoryTable first =
        frame.fetch(
            BadRowSearch.query(points)
                .where("NOT " + SqlPoints.isGood(points, space))
                .sort(BadRowSearch.PLACE)
                .limit(1));
    return first.rows() == 0
        ? ReadChecksum.badInOneRead()
        : BadRowSearch.of(points, space).refusal(first, 0, bad, rows);
  }

  private void add(List<String> keys, SqlCloud.Made made) {
    if (made.bad() > 0 && !skipsBad) {
      throw ReadChecksum.badInOneRead();
    }
    skipped += made.bad();
    if (made.sketch().points() > 0) {
      sketches.add(keys, made.sketch());
    }
  }

  private void fetch(FramePoints some) {
    progress.report("read: fetch the small groups");
    TablePoints rows = points.layout().read(frame.fetch(some.query()));
    Batch batch = rows.goodRows(space);
    if (batch.skipped() > 0 && !skipsBad) {
      throw ReadChecksum.badInOneRead();
    }
    skipped += batch.skipped();
    if (batch.keys() == null) {
      sketches.add(List.of(), batch.coordinates(), batch.rows());
      return;
    }
    GroupedPoints groups = new GroupedPoints(points.width());
    groups.add(batch);
    groups.drain(
        (key, own) -> sketches.add(GroupKeys.split(key), own, own.length / points.width()));
  }
}
