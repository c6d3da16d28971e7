package io.divcover.output.store;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.method.SharedOptions;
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
 * The bottleneck distances between two runs, in the dimensions that both have. A group that has a
 * barcode in only one of them is infinitely far, so a drift alarm notices it.
 *
 * @param csv the keys, then {@code dimension,distance}, under a header
 */
public record Comparison(String csv, double largest, List<String> notices) {
  /** Compares two runs group by group. */
  public static Comparison of(StoredBarcodes a, StoredBarcodes b) {
    if (!a.keyColumns().equals(b.keyColumns())) {
      throw new BadInputException(
          "One run is grouped by %s, the other by %s. Compare runs with the same --group-by."
              .formatted(a.keyColumns(), b.keyColumns()));
    }
    Set<List<String>> groups = new LinkedHashSet<>(a.groups().keySet());
    groups.addAll(b.groups().keySet());
    int maxDim = Math.min(maxDim(a), maxDim(b));
    double largest = 0;
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    List<String> own = List.of("dimension", "distance");
    try (CsvWriter csv = new CsvWriter(text, CsvWriter.header(a.keyColumns(), own, List.of()))) {
      for (List<String> keys : groups) {
        csv.group(keys);
        Barcode first = a.groups().get(keys);
        Barcode second = b.groups().get(keys);
        for (int dimension = 0; dimension <= maxDim; dimension++) {
          double distance =
              first == null || second == null
                  ? Double.POSITIVE_INFINITY
                  : first.bottleneckDistance(second, dimension);
          csv.row(dimension).number(distance).end();
          largest = Math.max(largest, distance);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int unmatched = 2 * groups.size() - a.groups().size() - b.groups().size();
    return new Comparison(text.toString(StandardCharsets.UTF_8), largest, notices(a, b, unmatched));
  }

  private static int maxDim(StoredBarcodes run) {
    return run.settings().get(SharedOptions.MAX_DIM);
  }

  private static List<String> notices(StoredBarcodes a, StoredBarcodes b, int unmatched) {
    List<String> notices = new ArrayList<>();
    if (!a.method().equals(b.method())) {
      notices.add("The runs come from different methods, whose scales differ.");
    }
    for (String flag : List.of("metric", "field", "max-dim", "periodic", "min-length")) {
      Object first = a.settings().asMap().getOrDefault(flag, "none");
      Object second = b.settings().asMap().getOrDefault(flag, "none");
      if (!Objects.equals(first, second)) {
        notices.add("The runs differ in --%s: %s and %s.".formatted(flag, first, second));
      }
    }
    if (unmatched > 0) {
      notices.add(
          "Groups with a barcode in only one run count as infinitely far: %s of them."
              .formatted(Limits.count(unmatched)));
    }
    return notices;
  }
}
