package io.divcover.rows;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The periodic cells that an input states for its frames. A cell is its vectors one after another,
 * with zeros for an open direction, and no numbers at all where a frame has none. Internal.
 *
 * @param byFile for each file by its name, the cell from each frame on at which that changes
 * @param first the name of the first file
 */
public record FrameCells(Map<String, NavigableMap<Long, double[]>> byFile, String first)
    implements Serializable {
  /** The key columns that tell a frame. */
  public static final String FRAME = "frame";

  public static final String FILE = "file";

  /**
   * The cells of the frames of one table, from their numbers with commas, and semicolons between
   * them.
   */
  public static FrameCells parse(String text) {
    NavigableMap<Long, double[]> cells = new TreeMap<>();
    for (String cell : text.split(";", -1)) {
      cells.put(
          (long) cells.size(),
          cell.isEmpty()
              ? new double[0]
              : Stream.of(cell.split(",")).mapToDouble(Double::parseDouble).toArray());
    }
    return new FrameCells(Map.of("", cells), "");
  }

  /** The cell of the group with some values of some key columns. */
  public double[] of(List<String> keyColumns, List<String> keys) {
    String file = keyColumns.contains(FILE) ? keys.get(keyColumns.indexOf(FILE)) : first;
    String frame = keyColumns.contains(FRAME) ? keys.get(keyColumns.indexOf(FRAME)) : null;
    Map.Entry<Long, double[]> latest =
        byFile
            .getOrDefault(file, byFile.get(first))
            .floorEntry(Long.parseLong(Objects.toString(frame, "0")));
    return latest == null ? new double[0] : latest.getValue();
  }

  /** The cells of all frames, each at least once. */
  public List<double[]> all() {
    return byFile.values().stream().flatMap(cells -> cells.values().stream()).toList();
  }
}
