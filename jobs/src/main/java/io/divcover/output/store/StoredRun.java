package io.divcover.output.store;

import static io.divcover.output.publish.Storage.child;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.divcover.limits.BadInputException;
import io.divcover.output.publish.Slot;
import io.divcover.output.publish.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The files of a finished run. Whatever is wrong with one becomes a refusal that names it. */
public final class StoredRun {
  /** Throws {@link IllegalArgumentException} to say how a file is damaged. */
  public interface Parser<T> {
    T parse(InputStream in) throws IOException;
  }

  private final String name;
  private final Storage storage;
  private final List<Path> holders;

  private StoredRun(String name, Storage storage, List<Path> holders) {
    this.name = name;
    this.storage = storage;
    this.holders = holders;
  }

  public static StoredRun open(Configuration hadoop, String name) {
    return open(hadoop, name, RunFolder.SUMMARY, "an analysis");
  }

  /** The folder of some command, which is known by one of its files. */
  static StoredRun open(Configuration hadoop, String name, String file, String command) {
    Storage storage = Storage.of(hadoop, name);
    try {
      Path folder = storage.canonical(new Path(name));
      List<Path> holders = folder.isRoot() ? List.of() : new Slot(storage, folder).holders();
      StoredRun run = new StoredRun(name, storage, holders);
      String fault;
      if (storage.isFile(folder)) {
        fault = "is a file, not a run's folder";
      } else if (holders.isEmpty()) {
        fault =
            storage.exists(folder)
                ? "has no _SUCCESS file, so it is not a finished run"
                : "does not exist";
      } else if (run.find(file) == null) {
        fault = "has no " + file + ", so it is not a run of " + command;
      } else {
        return run;
      }
      throw new BadInputException(
          "%s %s. Name the --out folder of %s that has ended.".formatted(name, fault, command));
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + name + ": " + e.getMessage(), e);
    }
  }

  /** Reads a JSON file, unless it is of a newer format. */
  <T> T readVersioned(String file, Parser<T> parser) {
    int version = read(file, Json::formatVersion);
    if (version > RunFolder.FORMAT_VERSION) {
      throw new BadInputException(
          "%s/%s has formatVersion %d, newer than the %d that this divcover reads. Upgrade divcover."
              .formatted(name, file, version, RunFolder.FORMAT_VERSION));
    }
    if (version < 1) {
      throw damaged(file, "there is no formatVersion " + version, null);
    }
    return read(file, parser);
  }

  public <T> T read(String file, Parser<T> parser) {
    try {
      Path path = find(file);
      if (path == null) {
        throw new IllegalArgumentException("it is missing");
      }
      try (InputStream in = storage.open(path)) {
        return parser.parse(in);
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw damaged(file, "it is not valid JSON" + line, e);
    } catch (IllegalArgumentException e) {
      throw damaged(file, e.getMessage(), e);
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + name + "/" + file + ": " + e.getMessage(), e);
    }
  }

  /** Where one of its folders is. */
  Path folder(String file) {
    try {
      for (Path holder : holders) {
        if (storage.exists(child(holder, file))) {
          return child(holder, file);
        }
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + name + "/" + file + ": " + e.getMessage(), e);
    }
    throw damaged(file, "it is missing", null);
  }

  private Path find(String file) throws IOException {
    for (Path holder : holders) {
      if (storage.isFile(child(holder, file))) {
        return child(holder, file);
      }
    }
    return null;
  }

  private BadInputException damaged(String file, String fault, Exception cause) {
    return new BadInputException(
        "%s/%s is damaged: %s. Restore the file, or compute the run again."
            .formatted(name, file, fault.replaceFirst("\\.$", "")),
        cause);
  }
}
