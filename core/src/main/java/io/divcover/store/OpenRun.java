package io.divcover.store;

import io.divcover.analysis.Group;
import io.divcover.persistence.Barcode;
import io.divcover.run.Run;
import io.divcover.run.Totals;
import io.divcover.store.files.Location;
import io.divcover.store.files.PathResolver;
import io.divcover.store.publish.Destination;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A run as a caller holds it: one that has just ended, or one that was loaded. It reaches the bars
 * that the run does not list, and saves it. The results of Java and of Python are both views of
 * this. Internal.
 */
public final class OpenRun {
  private final Run run;
  private final BarParquet parquet;
  private final String folder;
  private final Supplier<Location> storedBars;
  private Run gathered;

  private OpenRun(Run run, BarParquet parquet, String folder, Supplier<Location> storedBars) {
    this.run = run;
    this.parquet = parquet;
    this.folder = folder;
    this.storedBars = storedBars;
  }

  /** A run that has just ended. */
  public static OpenRun of(Run run, BarParquet parquet) {
    return new OpenRun(run, parquet, null, () -> null);
  }

  /** Opens a run's folder. */
  public static OpenRun load(PathResolver paths, String path, BarParquet parquet) {
    Run run = RunFolder.read(paths, path, parquet);
    return new OpenRun(
        run,
        parquet,
        path,
        () ->
            RunFolder.checkedBars(
                paths, path, parquet, Arrays.stream(Totals.of(run).bars()).sum()));
  }

  public Run run() {
    return run;
  }

  /** The same bars in another run, such as one with other cycles. */
  public OpenRun with(Run other) {
    return new OpenRun(other, parquet, folder, storedBars);
  }

  /** The path that it was loaded from, or null. */
  public String folder() {
    return folder;
  }

  /**
   * The barcode.parquet of an exact run that was loaded, checked now; null if it was not loaded.
   */
  public Location storedBars() {
    return storedBars.get();
  }

  /** The run with every bar listed. Distributed bars are gathered once, or refused if too many. */
  public synchronized Run gathered() {
    if (gathered == null) {
      gathered = run.gathered();
    }
    return gathered;
  }

  /** What a comparison needs of it. */
  public RunBarcodes barcodes() {
    Map<List<String>, Barcode> groups = new LinkedHashMap<>();
    gathered().groups().stream()
        .filter(Group::finished)
        .forEach(group -> groups.put(group.keys(), group.topology().barcode()));
    return new RunBarcodes(run.settings(), run.method(), run.keyColumns(), groups);
  }

  /** Writes its folder. */
  public void save(Destination destination) {
    RunFolder.write(run, destination, path -> parquet.write(run, storedBars(), path), parquet);
  }
}
