package io.divcover.drift;

import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.Projection;
import io.divcover.projection.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The views in up to three coordinates in which rows are compared: the whole cloud, and each of its
 * {@link Regions}. Wider rows are seen in their principal components. Both sides give those
 * together, so a change in a new direction shows.
 */
final class NarrowViews {
  private static final int WIDTH = 3;

  /** The rows of each side that the components are found in: the most, and the least. */
  private static final int MOST_ROWS = 4000;

  private static final int LEAST_ROWS = 30;

  private NarrowViews() {}

  /**
   * The views of some rows.
   *
   * @param components how many principal components to look at, or 0 for all
   */
  static List<View> of(View rows, int components, int threads) {
    View whole =
        components == 0
            ? rows
            : seen(rows, PrincipalComponents.of(pool(rows), components, false).leading());
    if (whole.current()[0].length <= WIDTH) {
      return Stream.concat(Stream.of(whole), regions(whole, point -> point, threads)).toList();
    }
    Signal signal = Signal.of(pool(whole), false);
    return Stream.concat(
            Stream.of(narrow(whole, signal)),
            regions(whole, signal.projection()::apply, threads)
                .map(region -> narrow(region, Signal.of(pool(region), false))))
        .toList();
  }

  private static Stream<View> regions(View whole, UnaryOperator<double[]> signal, int threads) {
    return Regions.of(whole, signal, threads).stream()
        .filter(region -> region.sampleSize() >= LEAST_ROWS);
  }

  private static double[][] pool(View view) {
    return view.pooled(Math.min(MOST_ROWS, view.sampleSize()));
  }

  private static View narrow(View view, Signal signal) {
    int width = Math.max(1, Math.min(WIDTH, signal.components().signal()));
    return seen(view, signal.components().leading().first(width));
  }

  private static View seen(View view, Projection projection) {
    return view.map(
        rows -> Arrays.stream(rows).parallel().map(projection::apply).toArray(double[][]::new),
        projection::pointAt);
  }
}
