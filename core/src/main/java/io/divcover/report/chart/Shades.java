package io.divcover.report.chart;

import io.divcover.density.Density;
import io.divcover.density.DensityMap;

/**
 * The colours of a density's picture: white where there are hardly any rows, grey for clutter, and
 * from pale to dark for the rest. A denser node has a later place in the palette.
 */
final class Shades {
  static final String CLUTTER_COLOUR = "#d3d7dc";

  private static final int EMPTY = 0;
  private static final int CLUTTER = 1;
  private static final int FIRST_LEVEL = 2;
  private static final int LEVELS = 64;

  /** From ColorBrewer's YlGnBu, which keeps its order without colour. */
  private static final int[] RAMP = {0xffffd9, 0xc7e9b4, 0x41b6c4, 0x225ea8, 0x081d58};

  private Shades() {}

  /** Each node's place in the palette. */
  static byte[] of(Density density) {
    DensityMap map = density.map();
    boolean cluttered = density.clutter().share() > 0;
    byte[] shades = new byte[map.shades().length];
    for (int node = 0; node < shades.length; node++) {
      int shade = Byte.toUnsignedInt(map.shades()[node]);
      if (shade > 0 && map.pieces()[node] != DensityMap.CLUTTER) {
        shades[node] = (byte) (FIRST_LEVEL + shade * LEVELS / 256);
      } else {
        shades[node] = (byte) (shade > 0 && cluttered ? CLUTTER : EMPTY);
      }
    }
    return shades;
  }

  /** A row of pixels from the lowest density to the highest. */
  static String scale() {
    byte[] levels = new byte[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      levels[level] = (byte) (FIRST_LEVEL + level);
    }
    return picture(levels, LEVELS);
  }

  /** Pixels, row by row from the top, as a data URI. */
  static String picture(byte[] pixels, int width) {
    int[] palette = new int[FIRST_LEVEL + LEVELS];
    palette[EMPTY] = 0xffffff;
    palette[CLUTTER] = Integer.decode(CLUTTER_COLOUR);
    for (int level = 0; level < LEVELS; level++) {
      double along = (level + 0.5) / LEVELS * (RAMP.length - 1);
      int below = (int) along;
      palette[FIRST_LEVEL + level] = mix(RAMP[below], RAMP[below + 1], along - below);
    }
    return Png.dataUri(pixels, width, palette);
  }

  private static int mix(int from, int to, double share) {
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      double channel = (1 - share) * ((from >> shift) & 0xff) + share * ((to >> shift) & 0xff);
      colour |= (int) Math.round(channel) << shift;
    }
    return colour;
  }
}
