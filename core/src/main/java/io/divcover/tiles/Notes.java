package io.divcover.tiles;

/** What a bar's row says of a simplex, beside its value. Only its owner's entry has these. */
interface Notes {
  /** Stores the three coordinates of the centre of its smallest sphere. */
  void centre(int dimension, int entry, double[] into);

  /**
   * The widest spacing of the points at its vertices; infinite if that exceeds what is left to the
   * threshold.
   */
  double spacing(int dimension, int entry);

  /** Those that a fragment carries. */
  record Carried(Fragment fragment) implements Notes {
    @Override
    public void centre(int dimension, int entry, double[] into) {
      System.arraycopy(fragment.layers[dimension].notes, Layer.NOTES * entry, into, 0, 3);
    }

    @Override
    public double spacing(int dimension, int entry) {
      return fragment.layers[dimension].notes[Layer.NOTES * entry + 3];
    }
  }
}
