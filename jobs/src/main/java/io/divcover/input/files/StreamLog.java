package io.divcover.input.files;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.divcover.input.Wording;
import io.divcover.limits.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The log that Structured Streaming keeps beside its output. Each batch has a file of JSON lines,
 * and now and then a compact file repeats all that came before. Other files are of failed attempts.
 */
final class StreamLog {
  static final String FOLDER = "_spark_metadata";

  private static final Pattern BATCH = Pattern.compile("(\\d{1,18})(\\.compact)?");

  private StreamLog() {}

  /** Removes the files that the log does not list, and refuses a listed one that is missing. */
  static void keepCommitted(FileSystem system, Path log, List<InputFile> files) throws IOException {
    Set<String> committed = new HashSet<>();
    ObjectMapper json = new ObjectMapper();
    for (Path batch : batches(system, log)) {
      try (BufferedReader in =
          new BufferedReader(new InputStreamReader(system.open(batch), StandardCharsets.UTF_8))) {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          if (line.startsWith("{")) {
            // Names are unique, and unlike the paths they outlive a move of the folder.
            committed.add(
                new Path(URI.create(json.readTree(line).path("path").asText())).getName());
          }
        }
      }
    }
    files.removeIf(file -> !committed.contains(new Path(file.uri()).getName()));
    files.forEach(file -> committed.remove(new Path(file.uri()).getName()));
    if (!committed.isEmpty()) {
      throw new BadInputException(
          "%s lists %s, which is missing. Restore it, or give a glob of the files to read."
              .formatted(log, Wording.quote(Collections.min(committed))));
    }
  }

  /** The latest compact file, and the batches after it. */
  private static Collection<Path> batches(FileSystem system, Path log) throws IOException {
    TreeMap<Long, Path> batches = new TreeMap<>();
    long compact = 0;
    for (FileStatus status : system.listStatus(log)) {
      Matcher name = BATCH.matcher(status.getPath().getName());
      if (name.matches()) {
        long number = Long.parseLong(name.group(1));
        batches.put(number, status.getPath());
        compact = name.group(2) == null ? compact : Math.max(compact, number);
      }
    }
    return batches.tailMap(compact).values();
  }
}
