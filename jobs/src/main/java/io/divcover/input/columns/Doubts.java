package io.divcover.input.columns;

import io.divcover.input.Wording;
import io.divcover.limits.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Signs that some coordinates are not what the user meant, as notices. Internal. */
public final class Doubts {
  /** Columns whose range is this many times that of all the others decide the barcode alone. */
  private static final double DWARFING = 30;

  private Doubts() {}

  /** The hint for a latitude and a longitude that are measured as if they lay in a plane. */
  public static Optional<String> flatMap(List<String> columns) {
    return columns.stream().anyMatch(ColumnNames::isLatitude)
            && columns.stream().anyMatch(ColumnNames::isLongitude)
        ? Optional.of(
            "The columns are named as latitude and longitude, whose degrees differ in length. For"
                + " distances in metres, pass --metric haversine.")
        : Optional.empty();
  }

  /** The warning about a few columns of unknown meaning whose range dwarfs that of the others. */
  public static Optional<String> dwarfing(List<String> columns, double[][] sample) {
    double[] ranges = new double[columns.size()];
    Arrays.setAll(ranges, axis -> range(sample, axis));
    List<Integer> widest =
        IntStream.range(0, ranges.length)
            .filter(axis -> ranges[axis] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -ranges[axis]))
            .toList();
    for (int wide = 1; wide < widest.size(); wide++) {
      double times = ranges[widest.get(wide - 1)] / ranges[widest.get(wide)];
      if (times < DWARFING) {
        continue;
      }
      List<String> names = widest.subList(0, wide).stream().map(columns::get).toList();
      boolean axesDwarfed =
          widest.stream().skip(wide).map(columns::get).anyMatch(ColumnNames::isAxis);
      if ((2 * wide <= ranges.length || axesDwarfed)
          && names.stream().noneMatch(ColumnNames::isAxis)) {
        return Optional.of(
            "The range of %s is %s times that of any other column, so the others hardly count. Name the coordinates with --columns, or rescale them."
                .formatted(Wording.list(names), Limits.count((long) times)));
      }
    }
    return Optional.empty();
  }

  /** The hint for as many points as coordinates, each with a zero and nothing below it. */
  public static Optional<String> squareMatrix(long points, double[][] sample) {
    boolean likeDistances =
        sample.length > 2
            && points == sample[0].length
            && Arrays.stream(sample).allMatch(Doubts::isRowOfDistances);
    return likeDistances
        ? Optional.of(
            "The input looks like a distance matrix, but was read as points. If it is one, pass"
                + " --format distance-matrix.")
        : Optional.empty();
  }

  private static boolean isRowOfDistances(double[] row) {
    double zero = 1e-6 * Arrays.stream(row).max().orElseThrow();
    long zeros = Arrays.stream(row).filter(x -> Math.abs(x) <= zero).count();
    return zeros > 0 && 2 * zeros <= row.length && Arrays.stream(row).allMatch(x -> x >= -zero);
  }

  private static double range(double[][] points, int axis) {
    DoubleSummaryStatistics all =
        Arrays.stream(points).mapToDouble(p -> p[axis]).summaryStatistics();
    return all.getMax() - all.getMin();
  }
}
