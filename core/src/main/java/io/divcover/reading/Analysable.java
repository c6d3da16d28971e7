package io.divcover.reading;

import io.divcover.analysis.Settings;
import io.divcover.run.Run;
import io.divcover.sketch.SketchedInput;

/**
 * An input that can be analysed or sketched: on Spark, in memory, or from stored sketches.
 * Internal.
 */
public interface Analysable {
  /** How it is read. */
  ReadingOptions options();

  /** The same input, read in another way. */
  Analysable with(ReadingOptions others);

  /** Computes its barcode, or that of each of its groups. */
  Run run(Settings settings);

  /** Reads it once. Of the settings, only the metric and the projection count. */
  SketchedInput sketch(Settings settings);
}
