package io.divcover.limits;

import java.math.BigDecimal;
import java.util.Locale;

/** Every fixed limit. {@code docs/limits.md} states them for users. Internal. */
public final class Limits {
  /** Columns of an input, and so coordinates of a point. */
  public static final int COLUMNS = 100_000;

  /** Bytes in one line of text. */
  public static final int LINE_BYTES = 16 << 20;

  /** Bytes in the header of a binary file, or above the data in a text file. */
  public static final int HEADER_BYTES = 4 << 20;

  /** Magnitude of a coordinate or a given distance; beyond it, distances could overflow. */
  public static final double MAGNITUDE = 1e300;

  /** The largest {@code --delay} whose embedding may have any size. */
  public static final int SHORT_DELAY = 100;

  /** Bytes that the embedding of a longer delay may take, unless the executors can cache more. */
  public static final long EMBEDDING_BYTES = 4_000_000_000L;

  /** Points of a distance matrix. */
  public static final int MATRIX_POINTS = 20_000;

  /** Leaves of a divisive cover. */
  public static final int CELLS = 100_000;

  /** Levels of the split tree, each of which is a pass over the points. */
  public static final int LEVELS = 500;

  /** Highest homology dimension. */
  public static final int MAX_DIM = 16;

  /** Largest prime of a coefficient field. */
  public static final int FIELD = 46_337;

  /** Largest value of {@code --max-simplices}. */
  public static final int SIMPLICES = 500_000_000;

  /** Landmarks of a Rips complex. */
  public static final int LANDMARKS = 200_000;

  /** Landmarks of a Rips complex on a distance of their neighbour graph. */
  public static final int GRAPH_LANDMARKS = 4_000;

  /** Components of a projection. */
  public static final int COMPONENTS = 500;

  /** Simplices of one dimension, up to {@code --max-dim}, that a Rips reduction may visit. */
  public static final long RIPS_SIMPLICES = 100_000_000_000L;

  /** Landmarks of an alpha complex. */
  public static final int ALPHA_LANDMARKS = 10_000_000;

  /** Tetrahedra that a triangulation may have for each point, beyond {@link #FREE_TETRAHEDRA}. */
  public static final int TETRAHEDRA_PER_POINT = 100;

  /** Tetrahedra that any triangulation may have. */
  public static final int FREE_TETRAHEDRA = 1_000_000;

  /** Groups of one run. */
  public static final int GROUPS = 1_000_000;

  /** Distances that the search for one exact farthest pair may take, after pruning. */
  public static final long PAIR_WORK = 2_000_000_000L;

  /** Coordinates of the points that may still end one exact farthest pair, after pruning. */
  public static final int PAIR_COORDINATES = 4_000_000;

  /** Points up to which {@code --densest} measures against all the others. */
  public static final int EXACT_DENSITY_POINTS = 100_000;

  private Limits() {}

  /** A count as messages write it: 1,234,567. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A size as messages write it. */
  public static String megabytes(double bytes) {
    return count((long) Math.ceil(bytes / (1 << 20))) + " MB";
  }

  /** A scale as messages write it, and as an option takes it. */
  public static String scale(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
    return value >= 1 && value < 1e15 ? digits.toPlainString() : digits.toString();
  }

  /** A count with its noun: "1 point", "1,200 points". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }
}
