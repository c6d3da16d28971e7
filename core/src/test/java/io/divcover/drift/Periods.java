package io.divcover.drift;

import io.divcover.analysis.Settings;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.testing.Changing;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Periods of a source, as a monitor keeps them. */
final class Periods {
  /** The ways in which a period can be odd, though its shape is the same. */
  enum Oddity {
    NONE,
    THREE_FAR_ROWS,
    ROWS_OF_MINUS_9999,
    SCATTERED_JUNK,
    A_CLUMP_OF_JUNK,
    A_THIRD_OF_THE_ROWS,
    THREE_TIMES_THE_ROWS
  }

  private Periods() {}

  /** So many plain periods of about some size. */
  static List<double[][]> baseline(
      Function<RandomGenerator, double[]> source, int periods, int size, Random random) {
    return Stream.generate(() -> of(source, size, Oddity.NONE, random)).limit(periods).toList();
  }

  /**
   * A period of about some size. Junk is 0.2% to 5% of it, in a box of 1 to 30 times its own; a
   * clump is 0.4%.
   */
  static double[][] of(
      Function<RandomGenerator, double[]> source, int size, Oddity oddity, Random random) {
    double volume =
        switch (oddity) {
          case A_THIRD_OF_THE_ROWS -> 1 / 3.0;
          case THREE_TIMES_THE_ROWS -> 3;
          default -> random.nextDouble(0.9, 1.1);
        };
    double[][] rows = Changing.rows(source, (int) (volume * size), random);
    double extent =
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    double box = extent * Math.pow(30, random.nextDouble());
    int junk = (int) (0.002 * Math.pow(25, random.nextDouble()) * rows.length);
    junk = oddity == Oddity.A_CLUMP_OF_JUNK ? rows.length / 250 : junk;
    for (int row = 0; row < (oddity == Oddity.THREE_FAR_ROWS ? 3 : junk); row++) {
      switch (oddity) {
        case THREE_FAR_ROWS -> Arrays.setAll(rows[row], axis -> random.nextDouble(-50, 50) * box);
        case ROWS_OF_MINUS_9999 -> Arrays.fill(rows[row], -9999);
        case SCATTERED_JUNK -> Arrays.setAll(rows[row], axis -> random.nextDouble(-box, box));
        case A_CLUMP_OF_JUNK -> Arrays.setAll(rows[row], axis -> box + random.nextGaussian() / 100);
        default -> {}
      }
    }
    return kept(rows);
  }

  /** What a monitor keeps of some rows. */
  static double[][] kept(double[][] rows) {
    List<String> columns = IntStream.range(0, rows[0].length).mapToObj(i -> "x" + i).toList();
    SketchSchema schema = SketchSchema.of(Settings.barcode(), columns, List.of(), null);
    GroupSketches sketches = new GroupSketches(schema);
    sketches.add(
        List.of(), Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), rows.length);
    double[][] dense = DenseRows.of(sketches.of(List.of()), schema.space());
    Collections.shuffle(Arrays.asList(dense), new Random(0));
    return dense;
  }
}
