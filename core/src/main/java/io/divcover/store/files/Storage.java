package io.divcover.store.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.SortedMap;

/**
 * What storing a result needs of a file system. Paths are absolute, with "/" between their names.
 * Every failure is an exception. Internal.
 */
public interface Storage {
  /** What is at a path. */
  enum Kind {
    NOTHING,
    FILE,
    FOLDER
  }

  /** A link that leads nowhere counts as a file, since it is in the way. */
  Kind kind(String path) throws IOException;

  long length(String file) throws IOException;

  /** The length of each entry of a folder, by its name; none if there is no folder. */
  SortedMap<String, Long> list(String folder) throws IOException;

  InputStream open(String file) throws IOException;

  /** Creates or replaces a file, and any folders above it. The stream is not buffered. */
  OutputStream create(String file) throws IOException;

  void rename(String from, String to) throws IOException;

  /** Moves a file onto another, which need not exist; in one step where that can be done. */
  default void replace(String from, String to) throws IOException {
    delete(to, false);
    rename(from, to);
  }

  /** Deletes a file or a folder, if it exists. Unless {@code recursive}, a folder must be empty. */
  void delete(String path, boolean recursive) throws IOException;

  /** Whether a folder is known to move in one step. On an object store it moves file by file. */
  boolean renamesAtomically();

  /** False only where it is certain that a folder cannot be written: object stores do not tell. */
  boolean mayWriteIn(String folder) throws IOException;

  /** How long a lock may go without renewal before its holder is taken for dead. */
  default Duration lockTimeout() {
    return Duration.ofSeconds(20);
  }
}
