package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.landmarks.Cells;
import io.divcover.landmarks.GridSketch;
import io.divcover.metric.MetricSpace;
import io.divcover.points.HashSample;
import io.divcover.sketch.CloudSketch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One group in a sketch's file: its fields in the header, and its bytes behind that. */
final class SketchBody {
  private SketchBody() {}

  /** Writes the fields of a cloud, and returns its bytes. */
  static List<byte[]> write(CloudSketch cloud, JsonGenerator json) throws IOException {
    json.writeNumberField("points", cloud.points());
    return cloud.grid() != null
        ? writeGrid(cloud.grid().content(), json)
        : writeSample(cloud.sample(), json);
  }

  /** Reads a cloud, and moves the buffer past its bytes. */
  static CloudSketch read(Json group, ByteBuffer in, MetricSpace space, boolean isGrid) {
    long points = group.count("points");
    return isGrid
        ? CloudSketch.of(space, GridSketch.of(readGrid(group, in, space.dimensions())), points)
        : readSample(group, in, space, points);
  }

  private static List<byte[]> writeGrid(GridSketch.Content grid, JsonGenerator json)
      throws IOException {
    Cells cells = grid.cells();
    int width = cells.width();
    int rows = grid.rows().length / width;
    json.writeNumberField("level", grid.level());
    json.writeNumberField("cells", cells.size());
    json.writeNumberField("cutoff", grid.cutoff());
    json.writeNumberField("rows", rows);
    List<Supplier<long[]>> columns = new ArrayList<>();
    if (cells.size() > 0) {
      columns.add(() -> Arrays.stream(cells.counts()).mapToLong(count -> (long) count).toArray());
    }
    int[] boxed = boxed(cells);
    addAxes(columns, cells.points(), IntStream.range(0, cells.size()).toArray(), width);
    addAxes(columns, cells.lows(), boxed, width);
    addAxes(columns, cells.highs(), boxed, width);
    addAxes(columns, grid.rows(), IntStream.range(0, rows).toArray(), width);
    return columns.parallelStream().map(Supplier::get).map(DeltaColumn::encode).toList();
  }

  private static GridSketch.Content readGrid(Json group, ByteBuffer in, int width) {
    Cells cells = Cells.blank(atMost(group, "cells", GridSketch.CELLS), width);
    int rows = atMost(group, "rows", GridSketch.ROWS);
    if (cells.size() > 0) {
      long[] counts = DeltaColumn.decode(in, cells.size());
      Arrays.setAll(cells.counts(), cell -> (double) counts[cell]);
    }
    readAxes(in, cells.points(), IntStream.range(0, cells.size()).toArray(), width);
    for (double[] corners : List.of(cells.lows(), cells.highs())) {
      System.arraycopy(cells.points(), 0, corners, 0, corners.length);
      readAxes(in, corners, boxed(cells), width);
    }
    double[] sample = new double[rows * width];
    readAxes(in, sample, IntStream.range(0, rows).toArray(), width);
    return new GridSketch.Content(group.whole("level"), cells, group.count("cutoff"), sample);
  }

  /** The cells whose box is stored. That of the others is their one point. */
  private static int[] boxed(Cells cells) {
    return IntStream.range(0, cells.size()).filter(cell -> cells.counts()[cell] > 1).toArray();
  }

  private static void addAxes(
      List<Supplier<long[]>> columns, double[] points, int[] some, int width) {
    for (int axis = 0; axis < width && some.length > 0; axis++) {
      int own = axis;
      columns.add(
          () -> {
            long[] column = new long[some.length];
            for (int i = 0; i < some.length; i++) {
              column[i] =
                  DeltaColumn.ordered(Double.doubleToRawLongBits(points[some[i] * width + own]));
            }
            return column;
          });
    }
  }

  private static void readAxes(ByteBuffer in, double[] points, int[] some, int width) {
    for (int axis = 0; axis < width && some.length > 0; axis++) {
      long[] column = DeltaColumn.decode(in, some.length);
      for (int i = 0; i < some.length; i++) {
        points[some[i] * width + axis] = Double.longBitsToDouble(DeltaColumn.ordered(column[i]));
      }
    }
  }

  private static List<byte[]> writeSample(HashSample sample, JsonGenerator json)
      throws IOException {
    double[][] rows = sample.points();
    int size = Arrays.stream(rows).allMatch(SketchBody::areFloats) ? Float.BYTES : Double.BYTES;
    json.writeNumberField("rows", rows.length);
    json.writeNumberField("numberBytes", size);
    ByteBuffer numbers =
        ByteBuffer.allocate(rows.length * rows[0].length * size).order(ByteOrder.LITTLE_ENDIAN);
    for (double[] row : rows) {
      for (double value : row) {
        if (size == Float.BYTES) {
          numbers.putFloat((float) value);
        } else {
          numbers.putDouble(value);
        }
      }
    }
    long[] copies = IntStream.range(0, rows.length).mapToLong(sample::copies).toArray();
    return List.of(DeltaColumn.encode(copies), numbers.array());
  }

  private static CloudSketch readSample(Json group, ByteBuffer in, MetricSpace space, long points) {
    long[] copies = DeltaColumn.decode(in, atMost(group, "rows", CloudSketch.sampleRows(space)));
    boolean floats = group.whole("numberBytes") == Float.BYTES;
    double[] rows = new double[copies.length * space.dimensions()];
    for (int at = 0; at < rows.length; at++) {
      rows[at] = floats ? in.getFloat() : in.getDouble();
    }
    return CloudSketch.of(space, rows, copies, points);
  }

  private static boolean areFloats(double[] values) {
    for (double value : values) {
      if ((float) value != value) {
        return false;
      }
    }
    return true;
  }

  private static int atMost(Json group, String name, int most) {
    if (group.whole(name) > most) {
      throw new IllegalArgumentException("a group has too many " + name);
    }
    return group.whole(name);
  }
}
