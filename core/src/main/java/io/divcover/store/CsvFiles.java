package io.divcover.store;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Group;
import io.divcover.density.DensityFeature;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.run.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Writes a run's tables as CSV, and reads them back. */
final class CsvFiles {
  private CsvFiles() {}

  static void write(RunTable table, Run run, OutputStream out) throws IOException {
    // The one coordinate of a matrix's point is its number.
    boolean numbered = table != RunTable.BARCODE && run.settings().isOfMatrix();
    Iterator<String> ids = table.ids(run) == null ? null : table.ids(run).iterator();
    try (CsvWriter csv = new CsvWriter(out, table.header(run))) {
      for (Group group : run.groups()) {
        if (group.finished()) {
          csv.group(group.keys());
          table.rows(
              group.topology(), (wholes, numbers) -> writeRow(csv, wholes, numbers, numbered, ids));
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A barcode for each of {@link Summary#finished()}. */
  static List<Barcode> readBarcodes(Summary summary, InputStream in) {
    return read(RunTable.BARCODE, summary, in, CsvFiles::barcode);
  }

  /** Also adds each row's id to a list, if the run has ids; and so does {@link #readSites}. */
  static List<List<Cycle>> readCycles(Summary summary, InputStream in, List<String> ids) {
    return read(
        RunTable.CYCLES,
        summary,
        in,
        (csv, figures) -> cycles(csv, figures, () -> point(csv, summary, ids)));
  }

  static List<double[][]> readSites(Summary summary, InputStream in, List<String> ids) {
    return read(
        RunTable.SITES,
        summary,
        in,
        (csv, figures) -> points(csv, figures.sites(), () -> point(csv, summary, ids)));
  }

  static List<double[][]> readPreviews(Summary summary, InputStream in) {
    return read(
        RunTable.PREVIEW,
        summary,
        in,
        (csv, figures) ->
            points(csv, figures.preview(), () -> csv.point(summary.coordinates().size())));
  }

  static List<List<Hole>> readHoles(Summary summary, InputStream in) {
    return read(
        RunTable.HOLES,
        summary,
        in,
        (csv, figures) -> holes(csv, figures, summary.coordinates().size()));
  }

  static List<List<DensityFeature>> readDensity(Summary summary, InputStream in) {
    return read(
        RunTable.DENSITY,
        summary,
        in,
        (csv, figures) -> features(csv, figures, summary.coordinates().size()));
  }

  private static double[] point(CsvReader csv, Summary summary, List<String> ids) {
    double[] point = csv.point(summary.coordinates().size());
    if (summary.idColumn() != null) {
      ids.add(csv.text());
    }
    return point;
  }

  private static void writeRow(
      CsvWriter csv, int[] wholes, double[] numbers, boolean numbered, Iterator<String> ids) {
    csv.row(wholes[0]);
    for (int i = 1; i < wholes.length; i++) {
      csv.whole(wholes[i]);
    }
    for (double x : numbers) {
      if (numbered) {
        csv.whole((long) x);
      } else {
        csv.number(x);
      }
    }
    if (ids != null) {
      csv.text(ids.next());
    }
    try {
      csv.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> List<T> read(
      RunTable table,
      Summary summary,
      InputStream in,
      BiFunction<CsvReader, Summary.Figures, T> rows) {
    CsvReader csv =
        new CsvReader(
            in, table.header(summary.keyColumns(), summary.coordinates(), summary.idColumn()));
    List<T> parts = new ArrayList<>();
    for (Summary.Entry entry : summary.finished()) {
      csv.group(entry.keys());
      parts.add(rows.apply(csv, entry.figures()));
    }
    csv.end();
    return parts;
  }

  private static Barcode barcode(CsvReader csv, Summary.Figures figures) {
    List<Bar> bars = new ArrayList<>();
    for (int dimension = 0; dimension < figures.bars().length; dimension++) {
      for (int i = 0; i < figures.bars()[dimension]; i++) {
        csv.next();
        csv.expect(bars.size());
        csv.expect(dimension);
        bars.add(new Bar(dimension, csv.number(), csv.number(), csv.number()));
      }
    }
    return new Barcode(figures.bars().length - 1, bars);
  }

  private static List<Cycle> cycles(
      CsvReader csv, Summary.Figures figures, Supplier<double[]> point) {
    List<Cycle> cycles = new ArrayList<>();
    for (int i = 0; i < figures.cycleBars().length; i++) {
      int bar = figures.cycleBars()[i];
      int corners = figures.dimensionOf(bar) + 1;
      List<double[][]> simplices = new ArrayList<>();
      List<Integer> coefficients = new ArrayList<>();
      for (int simplex = 0; simplex < figures.cycleSimplices()[i]; simplex++) {
        double[][] vertices = new double[corners][];
        for (int corner = 0; corner < corners; corner++) {
          csv.next();
          csv.expect(bar);
          csv.expect(simplex);
          if (corner == 0) {
            coefficients.add(csv.whole());
          } else {
            csv.expect(coefficients.get(simplex));
          }
          vertices[corner] = point.get();
        }
        simplices.add(vertices);
      }
      int[] unboxed = coefficients.stream().mapToInt(Integer::intValue).toArray();
      cycles.add(new Cycle(bar, simplices.toArray(double[][][]::new), unboxed));
    }
    return List.copyOf(cycles);
  }

  private static double[][] points(CsvReader csv, int count, Supplier<double[]> point) {
    List<double[]> sites = new ArrayList<>();
    for (int site = 0; site < count; site++) {
      csv.next();
      csv.expect(site);
      sites.add(point.get());
    }
    return sites.toArray(double[][]::new);
  }

  private static List<DensityFeature> features(
      CsvReader csv, Summary.Figures figures, int coordinates) {
    List<DensityFeature> features = new ArrayList<>();
    while (figures.density() != null && features.size() < figures.density().features()) {
      csv.next();
      features.add(
          new DensityFeature(
              csv.wholeUpTo(coordinates),
              csv.number(),
              csv.number(),
              csv.number(),
              csv.point(coordinates)));
    }
    return List.copyOf(features);
  }

  private static List<Hole> holes(CsvReader csv, Summary.Figures figures, int coordinates) {
    List<Hole> holes = new ArrayList<>();
    for (int i = 0; i < figures.holes(); i++) {
      csv.next();
      int bar = csv.whole();
      csv.expect(figures.dimensionOf(bar));
      double volume = csv.number();
      holes.add(new Hole(bar, csv.point(coordinates), volume));
    }
    return List.copyOf(holes);
  }
}
