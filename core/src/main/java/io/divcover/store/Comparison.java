package io.divcover.store;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.method.SharedOptions;
import io.divcover.option.Range;
import io.divcover.persistence.Barcode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The distances between two runs, in the dimensions that both have. A group that has a barcode in
 * only one of them is infinitely far, so a drift alarm notices it.
 *
 * @param header the keys, then {@code dimension} and {@code distance}
 */
public record Comparison(List<String> header, List<Line> lines, List<String> notices) {
  /** The values of {@code --distance}. */
  public static final Range<String> DISTANCES = Range.words("bottleneck", "wasserstein");

  /** One distance. */
  public record Line(List<String> keys, int dimension, double distance) {}

  /** Compares two runs group by group, by one of the {@link #DISTANCES}. */
  public static Comparison of(RunBarcodes a, RunBarcodes b, String distance) {
    boolean bottleneck = DISTANCES.parse("distance", distance).equals("bottleneck");
    if (!a.keyColumns().equals(b.keyColumns())) {
      throw new BadInputException(
          "One run is grouped by %s, the other by %s. Compare runs with the same --group-by."
              .formatted(a.keyColumns(), b.keyColumns()));
    }
    Set<List<String>> groups = new LinkedHashSet<>(a.groups().keySet());
    groups.addAll(b.groups().keySet());
    List<Line> lines = new ArrayList<>();
    for (List<String> keys : groups) {
      Barcode first = a.groups().get(keys);
      Barcode second = b.groups().get(keys);
      for (int k = 0; k <= Math.min(maxDim(a), maxDim(b)); k++) {
        lines.add(
            new Line(
                keys,
                k,
                first == null || second == null
                    ? Double.POSITIVE_INFINITY
                    : bottleneck
                        ? first.bottleneckDistance(second, k)
                        : first.wassersteinDistance(second, k)));
      }
    }

    return new Comparison(
        CsvWriter.header(a.keyColumns(), List.of("dimension", "distance"), List.of()),
        lines,
        notices(a, b));
  }

  /** The largest distance. */
  public double largest() {
    return lines.stream().mapToDouble(Line::distance).max().orElse(0);
  }

  /** The lines under their header. */
  public String csv() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(text, header)) {
      for (Line line : lines) {
        csv.group(line.keys);
        csv.row(line.dimension).number(line.distance).end();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  private static int maxDim(RunBarcodes run) {
    return run.settings().get(SharedOptions.MAX_DIM);
  }

  /** What makes two runs hard to compare. */
  public static List<String> notices(RunBarcodes a, RunBarcodes b) {
    List<String> notices = new ArrayList<>();
    if (!a.method().equals(b.method())) {
      notices.add("The runs come from different methods, whose scales differ.");
    }
    for (String flag : List.of("metric", "project", "field", "max-dim", "periodic", "min-length")) {
      Object first = a.settings().asMap().getOrDefault(flag, "none");
      Object second = b.settings().asMap().getOrDefault(flag, "none");
      if (!Objects.equals(first, second)) {
        notices.add("The runs differ in --%s: %s and %s.".formatted(flag, first, second));
      }
    }
    long shared = a.groups().keySet().stream().filter(b.groups()::containsKey).count();
    long unmatched = a.groups().size() + b.groups().size() - 2 * shared;
    if (unmatched > 0) {
      notices.add(
          "Groups with a barcode in only one run count as infinitely far: %s of them."
              .formatted(Limits.count(unmatched)));
    }
    return notices;
  }
}
