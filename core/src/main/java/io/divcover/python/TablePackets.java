package io.divcover.python;

import io.divcover.memory.MemoryInput;
import io.divcover.memory.MemoryLabels;
import io.divcover.memory.MemoryTable;
import io.divcover.reading.ReadingOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads Python's arrays and DataFrames from packets, and writes their labels. */
final class TablePackets {
  private TablePackets() {}

  /** The table in a packet, to be read with some options. */
  static MemoryInput input(Packet packet, Map<String, String> options) {
    return new MemoryInput(table(packet), ReadingOptions.DEFAULT.options(options));
  }

  /**
   * Writes the names of the columns, the points' numbers if the rows have any, and each column.
   * That is an array with NaN for null; or, for {@code cells}, each row's count and all the cells.
   */
  static Packet write(MemoryLabels labels, boolean cells, Packet packet) {
    packet.putTexts(labels.names());
    packet.putWholes(Objects.requireNonNullElse(labels.points(), new long[0]));
    for (int column = 0; column < labels.names().size(); column++) {
      int at = column;
      List<Object> values =
          labels.rows().stream().map(row -> row == null ? null : row[at]).toList();
      if (cells) {
        packet.putWholes(
            values.stream().mapToLong(own -> own == null ? -1 : ((int[]) own).length).toArray());
        packet.putWholes(
            values.stream()
                .filter(Objects::nonNull)
                .flatMapToLong(own -> Arrays.stream((int[]) own).asLongStream())
                .toArray());
      } else {
        packet.putNumbers(
            values.stream()
                .mapToDouble(value -> value == null ? Double.NaN : ((Number) value).doubleValue())
                .toArray());
      }
    }
    return packet;
  }

  /**
   * An array is its width and its numbers. A DataFrame is its rows, its columns' names and kinds,
   * and then each column.
   */
  static MemoryTable table(Packet packet) {
    String name = packet.readText();
    if (name.equals("the array")) {
      int width = packet.readWhole();
      return MemoryTable.ofArray(name, packet.readNumbers(), width);
    }
    MemoryTable table = new MemoryTable(name, packet.readWhole());
    for (String column : packet.readTexts()) {
      switch (packet.readText()) {
        case "numbers" -> table.addNumbers(column, packet.readNumbers());
        case "vectors" -> table.addVectors(column, packet.readVectors());
        case "text" -> table.addText(column, packet.readTexts().toArray(String[]::new));
        case "wholes" -> {
          long[] values = packet.readWholes();
          boolean[] missing = new boolean[values.length];
          Arrays.stream(packet.readWholes()).forEach(row -> missing[(int) row] = true);
          table.addWholes(column, values, missing);
        }
        default -> table.addOther(column, packet.readTexts().toArray(String[]::new));
      }
    }
    return table;
  }
}
