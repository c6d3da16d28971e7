package io.divcover.tiles;

import io.divcover.delaunay.Sphere;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import io.divcover.census.BarRows;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import io.divcover.persistence.Bar;

/** Turns the pairs of one node into rows, a bounded number at a time. */
final class BarWriter {
  private static final int ROWS = 1 << 16;

  private final TileSettings settings;
  private final Notes notes;
  private final SortedLayer[] layers;
  private final Consumer<double[]> sink;
  private final DoubleArrayList rows = new DoubleArrayList();
  private final long[] shorter = new long[4];
  private final double[] place = new double[3];

  BarWriter(TileSettings settings, Notes notes, SortedLayer[] layers, Consumer<double[]> sink) {
    this.settings = settings; this.notes = notes; this.layers = layers; this.sink = sink;
  }

  /** Settles a simplex of some dimension, and the one of the next that ends its bar. */
  void pair(int dimension, int creator, int killer) {
    layers[dimension].settled.set(creator);
    layers[dimension + 1].settled.set(killer);
    double death = layers[dimension + 1].value(killer);
    if (layers[dimension].value(creator) >= death * (1 - Sphere.ERROR)) { return; }
    if (death > settings.threshold()) {
      endless(dimension, creator, false);
    } else if (isWanted(dimension, creator, death)) {
      notes.centre(dimension + 1, layers[dimension + 1].entryOf[killer], place);
      write(dimension, creator, death, false);
    }
  }

  /** Settles a simplex whose bar outlasts the threshold, and says of a piece whether it stands out. */
  void endless(int dimension, int creator, boolean apart) {
    layers[dimension].settled.set(creator);
    if (isWanted(dimension, creator, Double.POSITIVE_INFINITY)) {
      notes.centre(dimension, layers[dimension].entryOf[creator], place);
      write(dimension, creator, Double.POSITIVE_INFINITY, apart);
    }
  }

  /** Hands over what is left, with the counts of the short bars. */
  void finish() {
    flush();
    IntStream.range(0, shorter.length).filter(dimension -> shorter[dimension] > 0).forEach(dimension -> sink.accept(BarRows.counting(dimension, shorter[dimension])));
  }

  private boolean isWanted(int dimension, int creator, double death) {
    double birth = layers[dimension].value(creator);
    if (dimension > settings.maxDim() || birth > settings.threshold()) { return false; }
    boolean wanted = death - birth >= settings.minLength();
    shorter[dimension] += wanted ? 0 : 1;
    return wanted;
  }

  private void write(int dimension, int creator, double death, boolean apart) {
    double spacing = dimension > 0 ? notes.spacing(dimension, layers[dimension].entryOf[creator]) : apart ? 0 : Double.POSITIVE_INFINITY;
    BarRows.add(rows, new Bar(dimension, layers[dimension].value(creator), death), spacing, place);
    if (rows.size() == ROWS * BarRows.WIDTH) { flush(); }
  }

  private void flush() {
    if (!rows.isEmpty()) {
      sink.accept(rows.toDoubleArray());
      rows.clear();
    }
  }
}
