package io.divcover.report.drawing;

import java.util.List;

/** The colours and marks that all figures share. Colour never carries a meaning by itself. */
public final class Palette {
  public static final String INK = "#1f2933";
  public static final String MUTED = "#52606d";
  public static final String PALE = "#aab4be";
  public static final String GRID = "#dfe3e8";
  public static final String BAND = "#e9ecef";

  /** From Okabe and Ito's palette for colour-blind readers. */
  public static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

  /**
   * For 1, 10, 100 and more bars in a square of the diagram. They are ColorBrewer's Purples, which
   * no dimension has.
   */
  public static final List<String> SHADES =
      List.of("#dadaeb", "#bcbddc", "#9e9ac8", "#807dba", "#6a51a3", "#4a1486");

  /** The mark of each dimension, as a path from its middle. */
  public static final List<String> SHAPES =
      List.of(
          "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z",
          "m0-4l3.8 6.6h-7.6z",
          "m-2.8-2.8h5.6v5.6h-5.6z",
          "m0-4l4 4-4 4-4-4z",
          "m0 4l3.8-6.6h-7.6z");

  private Palette() {}

  /** The colour of a dimension. */
  public static String colour(int dimension) {
    return COLOURS.get(dimension % COLOURS.size());
  }
}
