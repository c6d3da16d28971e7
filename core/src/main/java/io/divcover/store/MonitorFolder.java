package io.divcover.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.divcover.limits.BadInputException;
import io.divcover.monitor.Check;
import io.divcover.monitor.History;
import io.divcover.monitor.NewPeriod;
import io.divcover.monitor.Period;
import io.divcover.report.HistoryPage;
import io.divcover.sketch.GroupSketches;
import io.divcover.store.files.Location;
import io.divcover.store.files.PathResolver;
import io.divcover.store.publish.Destination;
import io.divcover.store.publish.OutputLock;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/**
 * A monitor's folder. No file of its state is ever changed: a run adds its period's rows and then
 * the next edition of the history, whose appearance is the one step that counts. Runs take turns
 * under a lock. Internal.
 */
public final class MonitorFolder {
  /** The name of a file with the rows of a period. */
  static final String ROWS = "[-0-9a-f]{36}\\.sketch";

  private static final String EDITION = "history-\\d{9}\\.json";
  private static final String UNFINISHED = "[-0-9a-f]{36}\\.tmp";
  private static final String TABLE = "history.csv";
  private static final String PAGE = "history.html";

  private final String name;
  private final Location folder;
  private final Location state;

  private MonitorFolder(String name, Location folder) {
    this.name = name;
    this.folder = folder;
    state = folder.child("_state");
  }

  /** A folder that is a monitor's, or empty, or not there yet. It writes nothing. */
  public static MonitorFolder at(PathResolver paths, String path) {
    try {
      if (path.isBlank()) {
        throw new BadInputException("The path of the state is empty. Give --state a folder.");
      }
      MonitorFolder monitor = new MonitorFolder(path, paths.resolve(path));
      boolean taken =
          monitor.folder.isFile()
              || monitor.folder.names().stream().anyMatch(entry -> !entry.startsWith("."));
      if (taken && !monitor.state.isFolder()) {
        throw new BadInputException(
            path + " already exists, and is not a monitor's folder. Give --state a new path.");
      }
      return monitor;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot open %s: %s. Give --state a new path.".formatted(path, e.getMessage()), e);
    }
  }

  /** Its history; empty before the first period. */
  public Optional<History> history() {
    try {
      if (!state.isFolder()) {
        return Optional.empty();
      }
      OutputLock lock = OutputLock.take(state);
      try (lock) {
        return read(edition());
      }
    } catch (IOException e) {
      throw Destination.WriteFailure.of(name, e);
    }
  }

  /**
   * Adds a period, or leaves all as it was.
   *
   * @param history gives the history to add it to, from the one that is stored
   */
  public Check add(NewPeriod period, Function<Optional<History>, History> history) {
    try {
      OutputLock lock = OutputLock.take(state);
      try (lock) {
        int edition = edition();
        String file = UUID.randomUUID() + ".sketch";
        NewPeriod.Added added = period.addTo(history.apply(read(edition)), file, this::rows);
        History next = added.history();
        SketchFile.write(period.rows(), state.child(file));
        Location stored = unfinished(to -> HistoryFile.write(next, to.create()));
        Location table = unfinished(to -> HistoryFile.writeCsv(next, to.create()));
        Location page = unfinished(to -> to.writeText(HistoryPage.of(next)));
        // A process that stood still for long has lost its lock.
        if (edition() != edition || !state.child(file).exists()) {
          throw new IOException("another run took over while this one stood still. Run it again");
        }
        stored.rename(fileOf(edition + 1));
        table.replace(folder.child(TABLE));
        page.replace(folder.child(PAGE));
        clearAway(next, edition + 1);
        return added.check();
      }
    } catch (IOException e) {
      throw Destination.WriteFailure.of(name, e);
    }
  }

  /** The number of the latest edition, or 0. */
  private int edition() throws IOException {
    return state.names().stream()
        .filter(entry -> entry.matches(EDITION))
        .mapToInt(entry -> Integer.parseInt(entry.replaceAll("\\D", "")))
        .max()
        .orElse(0);
  }

  private Location fileOf(int edition) {
    return state.child(String.format(Locale.ROOT, "history-%09d.json", edition));
  }

  private Optional<History> read(int edition) throws IOException {
    if (edition == 0) {
      if (folder.child(TABLE).exists()) {
        throw damaged("its history is missing from _state");
      }
      return Optional.empty();
    }
    Location file = fileOf(edition);
    int version;
    try (InputStream start = file.open();
        InputStream whole = file.open()) {
      version = Json.formatVersion(start);
      if (version <= HistoryFile.FORMAT_VERSION) {
        return Optional.of(HistoryFile.read(whole));
      }
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw damaged("_state/" + file.name() + " cannot be read");
    }
    throw new BadInputException(
        "%s has format version %d, and this release reads up to %d. Use a newer divcover."
            .formatted(name, version, HistoryFile.FORMAT_VERSION));
  }

  private GroupSketches rows(String file) {
    try {
      if (!state.child(file).isFile()) {
        throw damaged("_state/" + file + " is missing");
      }
      return SketchFile.read(state.child(file), name + "/_state/" + file).groups();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + name + ": " + e.getMessage(), e);
    }
  }

  private Location unfinished(Destination.Writer writer) throws IOException {
    Location file = state.child(UUID.randomUUID() + ".tmp");
    writer.write(file);
    return file;
  }

  /** Deletes earlier editions, the rows of replaced periods, and what killed runs left. */
  private void clearAway(History history, int edition) throws IOException {
    Set<String> used = new HashSet<>(List.of(fileOf(edition).name()));
    history.periods().stream().map(Period::file).forEach(used::add);
    state.names().stream()
        .filter(entry -> entry.matches(String.join("|", ROWS, EDITION, UNFINISHED)))
        .filter(entry -> !used.contains(entry))
        .forEach(entry -> state.child(entry).tryToDelete(false));
  }

  private BadInputException damaged(String fault) {
    return new BadInputException(
        "The monitor's folder %s is damaged: %s. Restore it from a copy, or start another --state folder."
            .formatted(name, fault));
  }
}
