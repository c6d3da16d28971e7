package io.divcover.store.files;

import io.divcover.store.files.Storage.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SortedMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * A file or a folder on some storage, which need not exist. Internal.
 *
 * @param system the start of its URI, such as "file:" or "hdfs://host:8020"
 * @param path absolute, with "/" between its names and none at the end
 */
public record Location(Storage storage, String system, String path) {
  /** The entry of a folder. */
  public Location child(String name) {
    return new Location(storage, system, (isRoot() ? "/" : path + "/") + name);
  }

  /** The folder that holds it; null for the root. */
  public Location parent() {
    return isRoot()
        ? null
        : new Location(storage, system, path.substring(0, Math.max(1, path.lastIndexOf('/'))));
  }

  /** The last name of its path. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public boolean isRoot() {
    return path.equals("/");
  }

  /** Whether it is on this machine's own disks. */
  public boolean isLocal() {
    return storage instanceof LocalStorage;
  }

  public boolean exists() throws IOException {
    return storage.kind(path) != Kind.NOTHING;
  }

  public boolean isFile() throws IOException {
    return storage.kind(path) == Kind.FILE;
  }

  public boolean isFolder() throws IOException {
    return storage.kind(path) == Kind.FOLDER;
  }

  public long length() throws IOException {
    return storage.length(path);
  }

  /** The sorted names in a folder; none for anything else. */
  public List<String> names() throws IOException {
    return List.copyOf(lengths().keySet());
  }

  /** The length of each entry of a folder, by its name, from one listing. */
  public SortedMap<String, Long> lengths() throws IOException {
    return storage.list(path);
  }

  public InputStream open() throws IOException {
    return storage.open(path);
  }

  /** Creates or replaces a file, and any folders above it. The stream is not buffered. */
  public OutputStream create() throws IOException {
    return storage.create(path);
  }

  public String readText() throws IOException {
    try (InputStream in = open()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  public void writeText(String text) throws IOException {
    try (OutputStream out = create()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Moves it to another place on the same storage. */
  public void rename(Location to) throws IOException {
    storage.rename(path, to.path);
  }

  /** Moves a file onto another, which need not exist. */
  public void replace(Location other) throws IOException {
    storage.replace(path, other.path);
  }

  /** Deletes a file or a whole folder, if it exists. */
  public void delete() throws IOException {
    storage.delete(path, true);
  }

  /** Deletes what does no harm if it stays, since a later run clears it away. */
  public void tryToDelete(boolean recursive) {
    try {
      storage.delete(path, recursive);
    } catch (IOException e) {
      System.getLogger(Location.class.getName()).log(System.Logger.Level.DEBUG, this + " stays", e);
    }
  }

  /** Reads a whole file, and gives its length and checksum as text. */
  public String checksum() throws IOException {
    try (InputStream in = open()) {
      return checksumOf(in);
    }
  }

  /** The same for the rest of a stream. Stored results hold this text, so it must not change. */
  public static String checksumOf(InputStream in) throws IOException {
    CRC32C checksum = new CRC32C();
    long length = new CheckedInputStream(in, checksum).transferTo(OutputStream.nullOutputStream());
    return length + " bytes, CRC-32C " + Long.toHexString(checksum.getValue());
  }

  /** Two adapters of one file system reach the same places. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Location place && toString().equals(place.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The whole path, as Spark and Hadoop take it. */
  @Override
  public String toString() {
    return system + path;
  }
}
