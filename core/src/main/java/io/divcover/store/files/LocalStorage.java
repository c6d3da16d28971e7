package io.divcover.store.files;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * This machine's own files. Runs on Spark use it too: Hadoop would add a checksum file to each
 * file, and start a {@code chmod} process for it. Internal.
 */
public enum LocalStorage implements Storage, PathResolver {
  FILES;

  private static final int TRIES_TO_CREATE = 5;

  /** Takes the path as it is written, relative to the process's working folder. */
  @Override
  public Location resolve(String path) throws IOException {
    try {
      String real = file(path).toFile().getCanonicalPath().replace(File.separatorChar, '/');
      return new Location(this, "file:", real.startsWith("/") ? real : "/" + real);
    } catch (InvalidPathException e) {
      throw new IOException("Java cannot spell that name in this locale (try LC_ALL=C.UTF-8)", e);
    }
  }

  /** A pattern holds for one name in the path, as a shell's does. */
  @Override
  public List<Location> matches(String glob) throws IOException {
    List<String> found = List.of("");
    for (String name : glob.split("(?<=[/\\\\])", -1)) {
      List<String> deeper = new ArrayList<>();
      for (String above : found) {
        deeper.addAll(matching(above, name));
      }
      found = deeper;
    }
    List<Location> places = new ArrayList<>();
    for (String path : found) {
      if (kind(path) != Kind.NOTHING) {
        places.add(resolve(path));
      }
    }
    return places;
  }

  /** Both the folder and the pattern may end in a separator. */
  private List<String> matching(String folder, String pattern) throws IOException {
    if (!pattern.matches("(?s).*[*?\\[{].*")) {
      return List.of(folder + pattern);
    }
    PathMatcher matcher =
        FileSystems.getDefault().getPathMatcher("glob:" + pattern.replaceFirst("[/\\\\]$", ""));
    return list(folder + ".").keySet().stream()
        .filter(name -> matcher.matches(Path.of(name)))
        .map(name -> folder + name + "/")
        .toList();
  }

  @Override
  public Kind kind(String path) {
    if (Files.isDirectory(file(path))) {
      return Kind.FOLDER;
    }
    return Files.exists(file(path), LinkOption.NOFOLLOW_LINKS) ? Kind.FILE : Kind.NOTHING;
  }

  @Override
  public long length(String file) throws IOException {
    return Files.size(file(file));
  }

  /** An entry that another process removes meanwhile has the length 0. */
  @Override
  public SortedMap<String, Long> list(String folder) throws IOException {
    File own = new File(folder);
    File[] entries = own.listFiles();
    if (entries == null && own.isDirectory() && !own.canRead()) {
      throw new IOException("there is no permission to list " + folder);
    }
    SortedMap<String, Long> lengths = new TreeMap<>();
    for (File entry : entries == null ? new File[0] : entries) {
      lengths.put(entry.getName(), entry.length());
    }
    return lengths;
  }

  @Override
  public InputStream open(String file) throws IOException {
    return Files.newInputStream(file(file));
  }

  @Override
  public OutputStream create(String file) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        Files.createDirectories(file(file).getParent());
        return Files.newOutputStream(file(file));
      } catch (NoSuchFileException | FileAlreadyExistsException e) {
        // Another run can remove an empty folder just after it was found or made.
        if (tries == TRIES_TO_CREATE) {
          throw e;
        }
      }
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(file(from), file(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void replace(String from, String to) throws IOException {
    rename(from, to);
  }

  @Override
  public void delete(String path, boolean recursive) throws IOException {
    if (recursive && Files.isDirectory(file(path), LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list(path).keySet()) {
        delete(path + "/" + name, true);
      }
    }
    Files.deleteIfExists(file(path));
  }

  @Override
  public boolean renamesAtomically() {
    return true;
  }

  @Override
  public boolean mayWriteIn(String folder) {
    Path own = file(folder);
    return Files.isWritable(own) && !own.startsWith("/proc") && !own.startsWith("/sys");
  }

  /** Whether a place is the root of a local volume, which cannot be renamed. */
  public static boolean isMountPoint(Location place) throws IOException {
    return place.isLocal()
        && place.isFolder()
        && !Files.getFileStore(file(place.path()))
            .equals(Files.getFileStore(file(place.parent().path())));
  }

  /** By way of {@code File}, which on Windows also takes "/C:/runs". */
  private static Path file(String path) {
    return new File(path).toPath();
  }
}
