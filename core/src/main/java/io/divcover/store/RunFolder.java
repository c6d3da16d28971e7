package io.divcover.store;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Group;
import io.divcover.analysis.Pick;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.bars.Bars;
import io.divcover.bars.DistributedBars;
import io.divcover.bars.ListedBars;
import io.divcover.cover.tree.SplitTree;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.report.Report;
import io.divcover.run.RowIds;
import io.divcover.run.Run;
import io.divcover.store.files.Location;
import io.divcover.store.files.PathResolver;
import io.divcover.store.publish.Destination;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Writes and reads a run's folder, as {@code docs/output.md} describes it. The readers throw {@link
 * BadInputException} for a folder that is unfinished, damaged or of a newer format.
 */
public final class RunFolder {
  static final int FORMAT_VERSION = 1;
  static final String SUMMARY = "summary.json";

  private static final String ALL_BARS = "barcode.parquet";
  private static final String COVER = "cover.json";
  private static final String PAGE = "report.html";
  private static final String BARCODE_FIGURE = "barcode.svg";
  private static final String DIAGRAM_FIGURE = "diagram.svg";

  /** No reader needs these, so a user may take them out of the folder. */
  static final List<String> REPORT_FILES = List.of(PAGE, BARCODE_FIGURE, DIAGRAM_FIGURE);

  private interface Format {
    void write(Run run, OutputStream out) throws IOException;
  }

  private RunFolder() {}

  /**
   * Publishes all files of a run. The stored {@code seconds} gain the phase {@code write}.
   *
   * @param allBars writes barcode.parquet, which only an exact run has
   */
  static void write(
      Run run, Destination destination, Destination.Writer allBars, BarParquet parquet) {
    long start = System.nanoTime();
    destination.publish(
        folder -> {
          CompletableFuture<Report> drawing =
              CompletableFuture.supplyAsync(
                  () -> new Report(run), job -> new Thread(job, "divcover").start());
          Checksums checksums = new Checksums();
          try {
            for (String file : writeData(run, folder)) {
              checksums.addFile(folder, file);
            }
            if (run.hasPlaces()) {
              allBars.write(folder.child(ALL_BARS));
              checksums.addParts(parquet, folder, ALL_BARS);
            }
          } finally {
            drawing.exceptionally(failure -> null).join();
          }
          Report report = drawing.join();
          folder.child(BARCODE_FIGURE).writeText(report.barcode());
          folder.child(DIAGRAM_FIGURE).writeText(report.diagram());
          Run timed = timed(run, start);
          folder.child(PAGE).writeText(report.page(timed.seconds()));
          write(folder.child(SUMMARY), timed, SummaryFile::write);
          for (String file : REPORT_FILES) {
            checksums.addFile(folder, file);
          }
          checksums.addFile(folder, SUMMARY);
          checksums.write(folder);
        });
  }

  /** Writes only a run's cycles.csv and holes.csv into a folder. */
  public static void writeCycles(Run run, Location folder) throws IOException {
    for (RunTable table : List.of(RunTable.CYCLES, RunTable.HOLES)) {
      write(folder.child(table.file()), run, (whole, out) -> CsvFiles.write(table, whole, out));
    }
  }

  /** All of a stored run. */
  static Run read(PathResolver paths, String path, BarParquet parquet) {
    StoredRun stored = StoredRun.open(paths, path);
    Summary summary = stored.readVersioned(SUMMARY, SummaryFile::read);
    Iterator<Barcode> barcodes = barcodes(stored, summary).iterator();
    RowIds ids = new RowIds(summary.idColumn(), new ArrayList<>(), new ArrayList<>());
    Iterator<List<Cycle>> cycles =
        stored
            .read(RunTable.CYCLES.file(), in -> CsvFiles.readCycles(summary, in, ids.ofCycles()))
            .iterator();
    Iterator<double[][]> sites =
        stored
            .read(RunTable.SITES.file(), in -> CsvFiles.readSites(summary, in, ids.ofSites()))
            .iterator();
    Iterator<double[][]> previews = previews(stored, summary).iterator();
    Iterator<List<Hole>> holes = holes(stored, summary).iterator();
    Iterator<Density> densities = densities(stored, summary).iterator();
    Iterator<ProjectionFile.Part> projections = projections(stored, summary).iterator();
    Iterator<SplitTree> covers =
        summary.settings().method().hasCover() ? covers(stored, summary).iterator() : null;
    List<Group> groups = new ArrayList<>();
    for (Summary.Entry entry : summary.entries()) {
      Summary.Figures figures = entry.figures();
      ProjectionFile.Part seen = figures == null ? null : projections.next();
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
                  covers == null ? null : covers.next(),
                  holes.next(),
                  figures.outline(),
                  figures.pick(),
                  figures.exact() == null
                      ? null
                      : figures.exact().with(bars(stored, figures, parquet)),
                  densities.next(),
                  seen.projection(),
                  seen.views(),
                  previews.next());
      groups.add(Group.of(entry.keys(), entry.inputPoints(), topology, entry.failure()));
    }
    return new Run(
        summary.settings(),
        summary.columns(),
        summary.keyColumns(),
        summary.skippedRows(),
        List.copyOf(groups),
        summary.notices(),
        summary.seconds(),
        summary.embedding(),
        ids.column() == null ? null : ids,
        summary.reference());
  }

  /** Only what a comparison needs: all the bars of at least a length, listed or not. */
  public static RunBarcodes readBarcodes(
      PathResolver paths, String path, BarParquet parquet, double minLength) {
    StoredRun stored = StoredRun.open(paths, path);
    Summary summary = stored.readVersioned(SUMMARY, SummaryFile::read);
    Map<List<String>, Barcode> groups = new LinkedHashMap<>();
    Iterator<Barcode> barcodes = barcodes(stored, summary).iterator();
    for (Summary.Entry entry : summary.finished()) {
      Bars bars = bars(stored, entry.figures(), parquet);
      try {
        groups.put(entry.keys(), bars.gather(barcodes.next(), minLength));
      } catch (LimitException e) {
        throw e.amended(
            shortage -> shortage.moving(Parameter.MIN_LENGTH, Parameter.COMPARED_LENGTH));
      }
    }
    Settings used =
        summary.finished().stream()
            .map(entry -> entry.figures().pick())
            .filter(Objects::nonNull)
            .map(Pick::settings)
            .findFirst()
            .orElse(summary.settings());
    return new RunBarcodes(summary.settings(), used.command(), summary.keyColumns(), groups);
  }

  /** An exact run's barcode.parquet, once it is known to be sound and to have so many rows. */
  static Location checkedBars(PathResolver paths, String path, BarParquet parquet, long total) {
    return StoredRun.open(paths, path).checkedParquet(parquet, ALL_BARS, total);
  }

  private static Bars bars(StoredRun stored, Summary.Figures figures, BarParquet parquet) {
    if (figures.unlisted() == 0) {
      return ListedBars.ALL;
    }
    return new DistributedBars(
        stored.readVersioned(
            HistogramFile.NAME, in -> HistogramFile.read(figures.bars().length, in)),
        new StoredRows(
            () -> stored.reopened().checkedParquet(parquet, ALL_BARS, figures.exact().total()),
            parquet));
  }

  /** Writes the tables and the JSON files but for the summary, and gives their names. */
  private static Set<String> writeData(Run run, Location folder) throws IOException {
    Map<String, Format> files = new LinkedHashMap<>();
    for (RunTable table : RunTable.values()) {
      if (table.isWrittenBy(run)) {
        files.put(table.file(), (whole, out) -> CsvFiles.write(table, whole, out));
      }
    }
    run.bars()
        .histogram()
        .ifPresent(
            all -> files.put(HistogramFile.NAME, (whole, out) -> HistogramFile.write(all, out)));
    if (run.settings().method().hasCover()) {
      files.put(COVER, CoverFile::write);
    }
    if (DensityFile.isNeeded(run)) {
      files.put(DensityFile.NAME, DensityFile::write);
    }
    if (ProjectionFile.isNeeded(run)) {
      files.put(ProjectionFile.NAME, ProjectionFile::write);
    }
    for (Map.Entry<String, Format> file : files.entrySet()) {
      write(folder.child(file.getKey()), run, file.getValue());
    }
    return files.keySet();
  }

  private static void write(Location file, Run run, Format format) throws IOException {
    try (OutputStream out = file.create()) {
      format.write(run, out);
    }
  }

  private static Run timed(Run run, long start) {
    Map<String, Double> seconds = new LinkedHashMap<>(run.seconds());
    seconds.put("write", Math.round((System.nanoTime() - start) / 1e6) / 1e3);
    return run.with(run.ids(), seconds);
  }

  private static List<Barcode> barcodes(StoredRun stored, Summary summary) {
    return stored.read(RunTable.BARCODE.file(), in -> CsvFiles.readBarcodes(summary, in));
  }

  /** A run without any may lack the file. */
  private static List<List<Hole>> holes(StoredRun stored, Summary summary) {
    return summary.finished().stream().allMatch(entry -> entry.figures().holes() == 0)
        ? Collections.nCopies(summary.finished().size(), List.of())
        : stored.read(RunTable.HOLES.file(), in -> CsvFiles.readHoles(summary, in));
  }

  /** A run without any lacks the file. */
  private static List<double[][]> previews(StoredRun stored, Summary summary) {
    return summary.finished().stream().allMatch(entry -> entry.figures().preview() == 0)
        ? Collections.nCopies(summary.finished().size(), new double[0][])
        : stored.read(RunTable.PREVIEW.file(), in -> CsvFiles.readPreviews(summary, in));
  }

  /** Null for a cloud without a density. A run without any may lack the files. */
  private static List<Density> densities(StoredRun stored, Summary summary) {
    List<DensitySummary> summaries =
        summary.finished().stream().map(entry -> entry.figures().density()).toList();
    if (summaries.stream().allMatch(Objects::isNull)) {
      return Collections.nCopies(summaries.size(), null);
    }
    List<List<DensityFeature>> features =
        stored.read(RunTable.DENSITY.file(), in -> CsvFiles.readDensity(summary, in));
    List<DensityFile.Part> parts =
        DensityFile.isNeeded(summary)
            ? stored.readVersioned(DensityFile.NAME, in -> DensityFile.read(summary, in))
            : Collections.nCopies(summaries.size(), DensityFile.Part.EMPTY);
    List<Density> densities = new ArrayList<>();
    for (int cloud = 0; cloud < summaries.size(); cloud++) {
      DensitySummary own = summaries.get(cloud);
      densities.add(own == null ? null : own.with(features.get(cloud), parts.get(cloud)));
    }
    return densities;
  }

  private static List<ProjectionFile.Part> projections(StoredRun stored, Summary summary) {
    return ProjectionFile.isNeeded(summary)
        ? stored.readVersioned(ProjectionFile.NAME, in -> ProjectionFile.read(summary, in))
        : Collections.nCopies(summary.finished().size(), ProjectionFile.Part.EMPTY);
  }

  private static List<SplitTree> covers(StoredRun stored, Summary summary) {
    return stored.readVersioned(COVER, in -> CoverFile.read(summary, in));
  }
}
