package io.divcover.input.files;

import io.divcover.input.Wording;
import io.divcover.limits.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files behind a file name, a folder or a glob. Internal.
 *
 * @param files at least one; none is empty; in the order of their paths
 * @param pattern the input as a glob, for Spark's own readers
 * @param folders those that hold the files, from the input's own on down
 * @param folderColumns the columns that sub-folders such as {@code day=3} name
 * @param unpartitioned a file that lies in no such sub-folder, or null
 */
public record Listing(
    String input,
    List<InputFile> files,
    String pattern,
    List<Path> folders,
    Set<String> folderColumns,
    InputFile unpartitioned) {
  private static final Pattern GLOB_CHARACTER = Pattern.compile("[\\\\*?\\[\\]{}]");

  /** Lists an input, sub-folders included, without the files that Spark also passes over. */
  public static Listing of(String input, Configuration hadoop) {
    try {
      Path path = path(Locations.reachable(hadoop, input), hadoop);
      FileSystem system = InputFile.fileSystem(path, hadoop);
      boolean literal = system.exists(path);
      FileStatus[] matches = null;
      if (literal) {
        matches = new FileStatus[] {system.getFileStatus(path)};
      } else if (GLOB_CHARACTER.matcher(input).find()) {
        matches = system.globStatus(path);
      }
      if (matches == null || matches.length == 0) {
        throw new BadInputException(
            input
                + (matches == null ? " does not exist" : " matches no file")
                + ". Check the path.");
      }
      Walk walk = new Walk(system);
      for (FileStatus match : matches) {
        if (literal && match.isFile()) {
          walk.files.add(new InputFile(match.getPath().toUri(), input, match.getLen()));
        } else if (literal || !hidden(match)) {
          walk.visit(match, false);
        }
      }
      walk.files.removeIf(file -> file.size() == 0);
      if (walk.files.isEmpty()) {
        throw empty(input, matches[0].getPath());
      }
      walk.files.sort(Comparator.comparing(InputFile::name));
      String whole = system.makeQualified(path).toString();
      return new Listing(
          input,
          List.copyOf(walk.files),
          literal ? GLOB_CHARACTER.matcher(whole).replaceAll("\\\\$0") : whole,
          walk.folders,
          walk.columns,
          walk.unpartitioned);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          input + " cannot be opened: " + Wording.cause(e) + ". Check the path.", e);
    }
  }

  /** The bytes of all the files. */
  public long bytes() {
    return files.stream().mapToLong(InputFile::size).sum();
  }

  /** Hadoop would take the start of "scan 12:30.csv" for a scheme. */
  private static Path path(String input, Configuration hadoop) throws IOException {
    if (!input.matches("[^/:]*:[^/].*")) {
      return new Path(input);
    }
    return new Path(FileSystem.get(hadoop).getWorkingDirectory() + "/" + input);
  }

  private static BadInputException empty(String input, Path path) throws IOException {
    boolean pipe =
        "file".equals(path.toUri().getScheme())
            && Files.readAttributes(
                    java.nio.file.Path.of(path.toUri().getPath()), BasicFileAttributes.class)
                .isOther();
    return new BadInputException(
        pipe
            ? input + " is a pipe or a device, which can be read only once. Save it to a file."
            : input + " is empty. Give an input with rows of numbers.");
  }

  private static boolean hidden(FileStatus status) {
    String name = status.getPath().getName();
    return name.startsWith(".")
        || (name.startsWith("_") && !name.contains("="))
        || name.endsWith("._COPYING_");
  }

  private static final class Walk {
    private final FileSystem system;
    private final List<InputFile> files = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private final Set<String> columns = new HashSet<>();
    private InputFile unpartitioned;

    Walk(FileSystem system) {
      this.system = system;
    }

    void visit(FileStatus status, boolean partitioned) throws IOException {
      if (status.isFile()) {
        files.add(InputFile.of(status));
        if (!partitioned && status.getLen() > 0) {
          unpartitioned = InputFile.of(status);
        }
        return;
      }
      folders.add(status.getPath());
      int before = files.size();
      Path log = null;
      for (FileStatus child : system.listStatus(status.getPath())) {
        String name = child.getPath().getName();
        log = name.equals(StreamLog.FOLDER) ? child.getPath() : log;
        if (!hidden(child)) {
          boolean partition = child.isDirectory() && name.contains("=");
          if (partition) {
            columns.add(name.substring(0, name.indexOf('=')));
          }
          visit(child, partitioned || partition);
        }
      }
      if (log != null) {
        StreamLog.keepCommitted(system, log, files.subList(before, files.size()));
      }
    }
  }
}
