package io.divcover.store;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Workers;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchedInput;
import io.divcover.store.files.Location;
import io.divcover.store.files.PathResolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The sketches behind a file name, a folder or a glob, and their merge. Internal. */
public final class SketchFiles {
  /** Each thread holds a whole file, so more of them would only fill the heap. */
  private static final int MOST_THREADS = 4;

  private final String input;

  /** In the order of their paths. A file is there twice if a link or a glob leads to it twice. */
  private final List<Location> files = new ArrayList<>();

  private SketchFiles(String input) {
    this.input = input;
  }

  /** Lists an input. Empty unless its first file is a sketch. */
  public static Optional<SketchFiles> at(PathResolver paths, String input) {
    SketchFiles found = new SketchFiles(input);
    List<Location> tops;
    try {
      Location named = paths.resolve(input);
      tops = named.exists() ? List.of(named) : visible(paths.matches(input));
      found.list(tops, 1);
      if (found.files.isEmpty() || !SketchFile.isSketch(found.files.remove(0))) {
        return Optional.empty();
      }
    } catch (IOException | IllegalArgumentException e) {
      // Whatever is wrong with the path, the reader of rows will name it.
      return Optional.empty();
    }
    try {
      found.list(tops, Integer.MAX_VALUE);
      return Optional.of(found);
    } catch (IOException e) {
      throw found.unreadable(e);
    }
  }

  /** The sketch of all their points. Rows that several of them hold count once. */
  public SketchedInput merged() {
    try {
      Map<Location, SketchFile.Header> headers = headers();
      List<String> notices = new ArrayList<>();
      Map<Long, Location> parts = new TreeMap<>();
      List<Location> distinct = distinct(headers, parts, notices);
      // No header is trusted until a checksum has confirmed it.
      SketchedInput first = SketchFile.read(distinct.get(0), name(distinct.get(0)));
      GroupSketches all = first.groups();
      new Workers(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()))
          .run(distinct.size() - 1, () -> i -> addTo(all, distinct.get(i + 1)));
      long skipped = distinct.stream().mapToLong(file -> headers.get(file).skippedRows()).sum();
      return new SketchedInput(first.schema(), all, skipped, List.copyOf(parts.keySet()), notices);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void addTo(GroupSketches all, Location file) {
    try {
      GroupSketches own = SketchFile.read(file, name(file)).groups();
      synchronized (this) {
        all.merge(own);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private Map<Location, SketchFile.Header> headers() throws IOException {
    Map<Location, SketchFile.Header> headers = new LinkedHashMap<>();
    Location first = files.get(0);
    for (Location file : files) {
      if (!SketchFile.isSketch(file)) {
        throw new BadInputException(
            "%s is a sketch, but %s is not. Give a folder or a glob that has only sketches."
                .formatted(name(first), name(file)));
      }
      headers.put(file, SketchFile.header(file, name(file)));
      Optional<String> difference =
          headers.get(first).schema().differenceFrom(headers.get(file).schema());
      if (difference.isPresent()) {
        // Damage to a header would also show as a difference.
        SketchFile.read(first, name(first));
        SketchFile.read(file, name(file));
        throw new BadInputException(
            "The sketches %s and %s do not merge, since %s. Sketch their rows in the same way, or leave one out."
                .formatted(name(first), name(file), difference.get()));
      }
    }
    return headers;
  }

  /** The files that add something, with the file that each read is taken from. */
  private List<Location> distinct(
      Map<Location, SketchFile.Header> headers, Map<Long, Location> parts, List<String> notices) {
    List<Location> largestFirst = new ArrayList<>(files);
    largestFirst.sort(Comparator.comparingInt(file -> -headers.get(file).parts().size()));
    List<Location> distinct = new ArrayList<>();
    for (Location file : largestFirst) {
      List<Long> own = headers.get(file).parts();
      List<Location> holders = own.stream().filter(parts::containsKey).map(parts::get).toList();
      if (holders.isEmpty()) {
        own.forEach(part -> parts.put(part, file));
        distinct.add(file);
      } else if (holders.size() == own.size()) {
        notices.add(
            "The sketch %s has the same rows as are already in %s, so they count once."
                .formatted(name(file), name(holders.get(0))));
      } else {
        throw new BadInputException(
            "%s and %s were both merged from the same sketch, whose rows would count twice. Give the sketches that they were merged from."
                .formatted(name(holders.get(0)), name(file)));
      }
    }
    return distinct;
  }

  /** Adds the files in and below some places, until there are so many. */
  private void list(List<Location> places, int most) throws IOException {
    for (int i = 0; i < places.size() && files.size() < most; i++) {
      Location place = places.get(i);
      if (place.isFolder()) {
        list(visible(place.names().stream().map(place::child).toList()), most);
      } else {
        files.add(place);
      }
    }
  }

  /** Hadoop takes a name that starts with a dot or an underscore for a hidden one. */
  private static List<Location> visible(List<Location> places) {
    return places.stream().filter(place -> !place.name().matches("(?s)\\..*|_[^=]*")).toList();
  }

  private static String name(Location file) {
    return file.isLocal() ? file.path() : file.toString();
  }

  private BadInputException unreadable(IOException e) {
    return new BadInputException(
        "Cannot read the sketches in %s: %s. Check the path and its permissions."
            .formatted(input, e.getMessage()),
        e);
  }
}
