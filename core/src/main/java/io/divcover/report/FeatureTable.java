package io.divcover.report;

import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.run.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The strongest features of a density as a table, for the terminal and the report.
 *
 * @param columns the names of the coordinates
 * @param most the number of rows for each dimension
 */
record FeatureTable(Density density, List<String> columns, int most) {
  private static final List<String> EXTENTS = List.of("length", "area", "volume");

  /** The headings, then a row per feature. */
  List<List<String>> rows() {
    return Stream.concat(Stream.of(headings()), listed().stream().map(this::row)).toList();
  }

  List<String> headings() {
    String names = Words.printable(String.join(", ", columns), 24);
    return List.of("feature", "appears at", "ends at", "p-value", "place: " + names);
  }

  /** The features that have a row, by their row of density.csv. */
  List<Integer> listed() {
    int[] counts = new int[columns.size() + 1];
    return IntStream.range(0, density.features().size())
        .filter(number -> counts[density.features().get(number).dimension()]++ < most)
        .boxed()
        .toList();
  }

  List<String> row(int number) {
    DensityFeature feature = density.features().get(number);
    return List.of(
        Words.feature(feature.dimension()) + " " + number,
        Words.number(feature.birthDensity()),
        Words.number(feature.deathDensity()),
        DensityWords.below(feature.pValue()),
        Arrays.stream(feature.place())
            .mapToObj(x -> Words.place(x, density.band().window()))
            .collect(Collectors.joining(", ")));
  }

  /** What the rows leave out; empty if nothing. */
  String rest() {
    long[] rest =
        density.counts(columns.size()).stream().mapToLong(n -> Math.max(0, n - most)).toArray();
    return Arrays.stream(rest).sum() == 0
        ? ""
        : "and " + Words.features(rest) + " more, listed in density.csv";
  }

  /** What a density is measured in. A constant coordinate adds no extent. */
  String units() {
    if (density.map() == null) {
      return "shares of the rows per unit of space";
    }
    long varying = density.map().axes().stream().filter(axis -> axis.size() > 1).count();
    return "shares of the rows per unit of " + EXTENTS.get((int) Math.max(0, varying - 1));
  }
}
