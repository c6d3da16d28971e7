package io.divcover.output.store;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Topology;
import io.divcover.output.Run;
import io.divcover.output.report.Reading;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** The CSV files of a run: barcode.csv, cycles.csv and sites.csv. */
final class RunTables {
  private static final List<String> BAR =
      List.of("bar", "dimension", "birth", "death", "certain_until");
  private static final List<String> CYCLE = List.of("bar", "simplex", "coefficient");
  private static final List<String> SITE = List.of("site");

  private interface Rows {
    void write(CsvWriter csv, Topology topology) throws IOException;
  }

  private RunTables() {}

  static void writeBarcodes(Run run, OutputStream out) throws IOException {
    write(
        run,
        new CsvWriter(out, CsvWriter.header(run.keyColumns(), BAR, List.of())),
        (csv, topology) -> {
          int number = 0;
          for (Bar bar : topology.barcode().bars()) {
            csv.row(number++).whole(bar.dimension());
            csv.number(bar.birth()).number(bar.death()).number(bar.certainUntil()).end();
          }
        });
  }

  static void writeCycles(Run run, OutputStream out) throws IOException {
    boolean matrix = Reading.isMatrix(run.settings());
    write(
        run,
        new CsvWriter(out, CsvWriter.header(run.keyColumns(), CYCLE, run.columns())),
        (csv, topology) -> {
          for (Cycle cycle : topology.cycles()) {
            for (int simplex = 0; simplex < cycle.simplices().length; simplex++) {
              for (double[] vertex : cycle.simplices()[simplex]) {
                csv.row(cycle.bar()).whole(simplex).whole(cycle.coefficients()[simplex]);
                endWith(csv, vertex, matrix);
              }
            }
          }
        });
  }

  static void writeSites(Run run, OutputStream out) throws IOException {
    boolean matrix = Reading.isMatrix(run.settings());
    write(
        run,
        new CsvWriter(out, CsvWriter.header(run.keyColumns(), SITE, run.columns())),
        (csv, topology) -> {
          for (int site = 0; site < topology.sites().length; site++) {
            endWith(csv.row(site), topology.sites()[site], matrix);
          }
        });
  }

  /** A barcode for each of {@link Summary#finished()}. */
  static List<Barcode> readBarcodes(Summary summary, InputStream in) {
    List<String> header = CsvWriter.header(summary.keyColumns(), BAR, List.of());
    return read(summary, new CsvReader(in, header), RunTables::barcode);
  }

  static List<List<Cycle>> readCycles(Summary summary, InputStream in) {
    List<String> header = CsvWriter.header(summary.keyColumns(), CYCLE, summary.columns());
    return read(summary, new CsvReader(in, header), RunTables::cycles);
  }

  static List<double[][]> readSites(Summary summary, InputStream in) {
    List<String> header = CsvWriter.header(summary.keyColumns(), SITE, summary.columns());
    return read(summary, new CsvReader(in, header), RunTables::sites);
  }

  private static void write(Run run, CsvWriter csv, Rows rows) throws IOException {
    try (csv) {
      for (Run.Group group : run.groups()) {
        if (group.topology() != null) {
          csv.group(group.keys());
          rows.write(csv, group.topology());
        }
      }
    }
  }

  /** The one coordinate of a matrix's point is its number. */
  private static void endWith(CsvWriter csv, double[] point, boolean matrix) throws IOException {
    for (double x : point) {
      if (matrix) {
        csv.whole((long) x);
      } else {
        csv.number(x);
      }
    }
    csv.end();
  }

  private static <T> List<T> read(
      Summary summary, CsvReader csv, BiFunction<CsvReader, Summary.Figures, T> rows) {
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

  private static List<Cycle> cycles(CsvReader csv, Summary.Figures figures) {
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
          vertices[corner] = csv.point();
        }
        simplices.add(vertices);
      }
      int[] unboxed = coefficients.stream().mapToInt(Integer::intValue).toArray();
      cycles.add(new Cycle(bar, simplices.toArray(double[][][]::new), unboxed));
    }
    return List.copyOf(cycles);
  }

  private static double[][] sites(CsvReader csv, Summary.Figures figures) {
    List<double[]> sites = new ArrayList<>();
    for (int site = 0; site < figures.sites(); site++) {
      csv.next();
      csv.expect(site);
      sites.add(csv.point());
    }
    return sites.toArray(double[][]::new);
  }
}
