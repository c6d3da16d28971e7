package io.divcover.output.store;

import static io.divcover.output.publish.Storage.child;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.cover.tree.SplitTree;
import io.divcover.limits.BadInputException;
import io.divcover.output.Run;
import io.divcover.output.publish.Destination;
import io.divcover.output.report.Report;
import io.divcover.persistence.Barcode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Writes and reads a run's folder, as {@code docs/output.md} describes it. The readers throw {@link
 * BadInputException} for a folder that is unfinished, damaged or of a newer format.
 */
public final class RunFolder {
  static final int FORMAT_VERSION = 1;
  static final String SUMMARY = "summary.json";

  private static final String BARCODE = "barcode.csv";
  private static final String CYCLES = "cycles.csv";
  private static final String SITES = "sites.csv";
  private static final String COVER = "cover.json";

  private interface Format {
    void write(Run run, OutputStream out) throws IOException;
  }

  private RunFolder() {}

  /** Publishes all files of a run. The stored {@code seconds} gain the phase {@code write}. */
  public static void write(Run run, Destination destination) {
    long start = System.nanoTime();
    destination.publish(
        folder -> {
          write(destination, child(folder, BARCODE), run, RunTables::writeBarcodes);
          write(destination, child(folder, CYCLES), run, RunTables::writeCycles);
          write(destination, child(folder, SITES), run, RunTables::writeSites);
          if (hasCover(run.settings())) {
            write(destination, child(folder, COVER), run, CoverFile::write);
          }
          Report report = new Report(run);
          write(destination, child(folder, "barcode.svg"), report.barcode());
          write(destination, child(folder, "diagram.svg"), report.diagram());
          String findings = report.findings();
          Run timed = timed(run, start);
          write(destination, child(folder, "report.html"), report.page(findings, timed.seconds()));
          write(destination, child(folder, SUMMARY), timed, SummaryFile::write);
        });
  }

  /** All of a stored run. */
  public static Run read(Configuration hadoop, String path) {
    StoredRun stored = StoredRun.open(hadoop, path);
    Summary summary = stored.readVersioned(SUMMARY, SummaryFile::read);
    Iterator<Barcode> barcodes = barcodes(stored, summary).iterator();
    Iterator<List<Cycle>> cycles =
        stored.read(CYCLES, in -> RunTables.readCycles(summary, in)).iterator();
    Iterator<double[][]> sites =
        stored.read(SITES, in -> RunTables.readSites(summary, in)).iterator();
    Iterator<SplitTree> covers =
        hasCover(summary.settings()) ? covers(stored, summary).iterator() : null;
    List<Run.Group> groups = new ArrayList<>();
    for (Summary.Entry entry : summary.entries()) {
      Summary.Figures figures = entry.figures();
      Topology topology =
          figures == null
              ? null
              : new Topology(
                  barcodes.next(),
                  figures.guarantee(),
                  figures.points(),
                  entry.inputPoints(),
                  figures.scale(),
                  figures.vertices(),
                  cycles.next(),
                  figures.notices(),
                  sites.next(),
                  covers == null ? null : covers.next());
      groups.add(new Run.Group(entry.keys(), entry.inputPoints(), topology, entry.failure()));
    }
    return new Run(
        summary.settings(),
        summary.columns(),
        summary.keyColumns(),
        summary.skippedRows(),
        List.copyOf(groups),
        summary.notices(),
        summary.seconds());
  }

  /** Only what {@code compare} needs. */
  public static Excerpt<Barcode> readBarcodes(Configuration hadoop, String path) {
    StoredRun stored = StoredRun.open(hadoop, path);
    Summary summary = stored.readVersioned(SUMMARY, SummaryFile::read);
    return excerpt(summary, barcodes(stored, summary));
  }

  /** Only what {@code assign} needs. Refuses a run of any command but {@code nerve}. */
  public static Excerpt<SplitTree> readCovers(Configuration hadoop, String path) {
    StoredRun stored = StoredRun.open(hadoop, path);
    Summary summary = stored.readVersioned(SUMMARY, SummaryFile::read);
    if (!hasCover(summary.settings())) {
      throw new BadInputException(
          "%s is a %s run, which has no cells to assign rows to. Name a nerve run."
              .formatted(path, summary.settings().command()));
    }
    return excerpt(summary, covers(stored, summary));
  }

  private static void write(Destination destination, Path file, Run run, Format format)
      throws IOException {
    try (OutputStream out = destination.create(file)) {
      format.write(run, out);
    }
  }

  private static void write(Destination destination, Path file, String text) throws IOException {
    try (OutputStream out = destination.create(file)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static Run timed(Run run, long start) {
    Map<String, Double> seconds = new LinkedHashMap<>(run.seconds());
    seconds.put("write", Math.round((System.nanoTime() - start) / 1e6) / 1e3);
    return new Run(
        run.settings(),
        run.columns(),
        run.keyColumns(),
        run.skippedRows(),
        run.groups(),
        run.notices(),
        seconds);
  }

  private static boolean hasCover(Settings settings) {
    return settings.command().equals("nerve");
  }

  private static List<Barcode> barcodes(StoredRun stored, Summary summary) {
    return stored.read(BARCODE, in -> RunTables.readBarcodes(summary, in));
  }

  private static List<SplitTree> covers(StoredRun stored, Summary summary) {
    return stored.readVersioned(COVER, in -> CoverFile.read(summary, in));
  }

  private static <T> Excerpt<T> excerpt(Summary summary, List<T> parts) {
    Map<List<String>, T> groups = new LinkedHashMap<>();
    Map<List<String>, String> failures = new LinkedHashMap<>();
    Iterator<T> part = parts.iterator();
    for (Summary.Entry entry : summary.entries()) {
      if (entry.figures() == null) {
        failures.put(entry.keys(), entry.failure());
      } else {
        groups.put(entry.keys(), part.next());
      }
    }
    return new Excerpt<>(
        summary.settings(),
        summary.columns(),
        summary.keyColumns(),
        Collections.unmodifiableMap(groups),
        Collections.unmodifiableMap(failures));
  }
}
