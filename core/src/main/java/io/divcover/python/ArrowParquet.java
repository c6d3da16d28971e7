package io.divcover.python;

import io.divcover.analysis.Group;
import io.divcover.bars.BarRows;
import io.divcover.bars.DistributedBars;
import io.divcover.points.Fold;
import io.divcover.points.RowStore;
import io.divcover.run.Run;
import io.divcover.store.BarParquet;
import io.divcover.store.RunTable;
import io.divcover.store.files.Location;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads and writes a local barcode.parquet without Spark, through Python's PyArrow. Internal. */
public record ArrowParquet(PyArrow arrow) implements BarParquet {
  private static final int ROWS_IN_FILE = 1_000_000;

  /** What Python implements, for one Parquet file at a time. */
  public interface PyArrow {
    /**
     * Writes the bars in a packet, which has the header, each bar's keys, and each bar's dimension,
     * birth, death and coordinates.
     */
    void write(String file, byte[] packet) throws IOException;

    /** Counts the rows. With {@code decode} it reads every value. */
    long count(String file, boolean decode) throws IOException;

    /** A packet with the dimensions, births and deaths in a row group; null after the last one. */
    byte[] read(String file, int rowGroup) throws IOException;
  }

  @Override
  public void write(Run run, Location stored, Location folder) throws IOException {
    if (stored != null) {
      for (Location part : parts(stored)) {
        try (InputStream in = part.open();
            OutputStream out = folder.child(part.name()).create()) {
          in.transferTo(out);
        }
      }
    } else {
      try {
        new Parts(run, folder).writeAll();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    folder.child("_SUCCESS").writeText("");
  }

  @Override
  public long count(Location folder, boolean decode) throws IOException {
    long rows = 0;
    for (Location part : parts(folder)) {
      rows += arrow.count(part.path(), decode);
    }
    return rows;
  }

  @Override
  public RowStore rows(Location folder) throws IOException {
    return new RowGroupStore(arrow, parts(folder));
  }

  private static List<Location> parts(Location folder) throws IOException {
    return folder.names().stream()
        .filter(name -> !name.startsWith(".") && !name.startsWith("_"))
        .map(folder::child)
        .toList();
  }

  /** Writes the bars of a run that has just ended, a file at a time. */
  private final class Parts {
    private final Run run;
    private final Location folder;
    private final List<String> keys = new ArrayList<>();
    private final DoubleArrayList numbers = new DoubleArrayList();
    private int rows;
    private int files;

    Parts(Run run, Location folder) {
      this.run = run;
      this.folder = folder;
    }

    void writeAll() {
      if (run.bars() instanceof DistributedBars all) {
        all.rows().fetch("bars: write", some -> some, some -> add(List.of(), new BarRows(some)));
      } else {
        run.groups().stream()
            .filter(Group::finished)
            .forEach(group -> add(group.keys(), group.topology().exact().listed()));
      }
      flush();
    }

    private void add(List<String> own, BarRows bars) {
      for (int row = 0; row < bars.size(); row++) {
        if (bars.isBar(row)) {
          if (rows == ROWS_IN_FILE) {
            flush();
          }
          rows++;
          keys.addAll(own);
          numbers.add(bars.dimension(row));
          numbers.add(bars.birth(row));
          numbers.add(bars.death(row));
          numbers.addElements(numbers.size(), bars.point(row, run.coordinates().size()));
        }
      }
    }

    private void flush() {
      Packet packet =
          new Packet()
              .putTexts(RunTable.headerOfAllBars(run.keyColumns(), run.coordinates()))
              .putWhole(run.keyColumns().size())
              .putTexts(keys)
              .putNumbers(numbers.toDoubleArray());
      Location file = folder.child(String.format(Locale.ROOT, "part-%05d.parquet", files++));
      try {
        arrow.write(file.path(), packet.take(Math.toIntExact(packet.size())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      keys.clear();
      numbers.clear();
      rows = 0;
    }
  }

  /** Stored bars, of which only one row group is in memory at a time. */
  private record RowGroupStore(PyArrow arrow, List<Location> files) implements RowStore {
    @Override
    public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
      R answer = fold.start();
      fetch(purpose, rows -> rows, rows -> fold.add(answer, rows, rows.length / BarRows.WIDTH));
      return answer;
    }

    @Override
    public void fetch(String purpose, Extract extract, Consumer<double[]> action) {
      try {
        for (Location file : files) {
          int group = 0;
          for (byte[] bytes = arrow.read(file.path(), group);
              bytes != null;
              bytes = arrow.read(file.path(), ++group)) {
            double[] ends = new Packet(bytes).readNumbers();
            double[] rows = new double[ends.length / 3 * BarRows.WIDTH];
            for (int row = 0; row < ends.length / 3; row++) {
              System.arraycopy(ends, 3 * row, rows, row * BarRows.WIDTH, 3);
            }
            action.accept(extract.from(rows));
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() {}
  }
}
