package io.divcover.tiles;

import io.divcover.bars.BarRows;
import io.divcover.limits.Cancellation;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Radii;
import io.divcover.prominence.Prominence;
import io.divcover.tiles.node.Layer;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.TileSettings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.Consumer;

/** Turns the pairs of one node into rows. */
record BarWriter(TileSettings settings, Node node) {
  private static final int ROWS = 1 << 16;

  /** Hands over the rows, a bounded number at a time, and the counts of the short bars. */
  void write(Consumer<double[]> sink) {
    for (int dimension = 0; dimension <= node.lastDimension(); dimension++) {
      write(dimension, sink);
    }
    int width = settings.domain().width();
    if (settings.domain().lattice().rank() == width && settings.maxDim() > 0) {
      writeFilling(width, sink);
    }
  }

  /** By their creators, neighbours come together, and so do the points that their rows read. */
  private void write(int dimension, Consumer<double[]> sink) {
    Layer layer = node.layer(dimension);
    DoubleArrayList rows = new DoubleArrayList();
    double[] place = new double[3];
    long shorter = 0;
    for (int creator = 0; creator < layer.count(); creator++) {
      Cancellation.checkAt(creator);
      int killer = layer.killer(creator);
      double birth = layer.value(creator);
      double death =
          killer < 0 ? Double.POSITIVE_INFINITY : node.layer(dimension + 1).value(killer);
      if (killer == Layer.NO_BAR || birth > settings.threshold() || !settings.isBar(birth, death)) {
        continue;
      }
      boolean ends = death <= settings.threshold();
      if (ends && death - birth < settings.minLength()) {
        shorter++;
        continue;
      }
      place(ends ? dimension + 1 : dimension, ends ? killer : creator, place);
      Bar bar = new Bar(dimension, birth, ends ? death : Double.POSITIVE_INFINITY);
      BarRows.add(rows, bar, spacing(bar, creator, killer), place);
      if (rows.size() == ROWS * BarRows.WIDTH) {
        sink.accept(rows.toDoubleArray());
        rows.clear();
      }
    }
    if (!rows.isEmpty()) {
      sink.accept(rows.toDoubleArray());
    }
    if (shorter > 0) {
      sink.accept(BarRows.counting(dimension, shorter));
    }
  }

  /** Writes the row of the simplex that fills a periodic cell, if this node has it. */
  private void writeFilling(int dimension, Consumer<double[]> sink) {
    Layer layer = node.layer(dimension);
    for (int simplex = 0; simplex < layer.count(); simplex++) {
      if (layer.killer(simplex) == Layer.ENDLESS && layer.value(simplex) <= settings.threshold()) {
        double[] place = new double[3];
        place(dimension, simplex, place);
        sink.accept(BarRows.filling(layer.value(simplex), place));
      }
    }
  }

  private void place(int dimension, int simplex, double[] into) {
    node.centre(dimension, simplex, into);
    settings.domain().lattice().wrap(into);
  }

  /**
   * The spacing of the points where a hole is born. It counts as infinite if the hole is too short
   * for that to matter, or if it exceeds what is left to the threshold, since the nodes do not look
   * so far.
   */
  private double spacing(Bar bar, int creator, int killer) {
    if (bar.dimension() == 0) {
      return killer == Layer.ENDLESS && node.isApart(creator) ? 0 : Double.POSITIVE_INFINITY;
    }
    Radii radii = settings.domain().radii();
    double birth = radii.plain(bar.birth());
    if (!Prominence.mayStandOut(bar.dimension(), birth, radii.plain(bar.death()))) {
      return Double.POSITIVE_INFINITY;
    }
    double spacing = node.spacing(bar.dimension(), creator);
    return spacing <= radii.plain(settings.threshold()) - birth
        ? spacing
        : Double.POSITIVE_INFINITY;
  }
}
