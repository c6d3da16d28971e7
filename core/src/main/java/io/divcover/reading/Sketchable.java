package io.divcover.reading;

import io.divcover.analysis.Settings;
import io.divcover.sketch.SketchedInput;

/** An input that can be sketched: on Spark, in memory, or from stored sketches. Internal. */
public interface Sketchable {
  /** How it is read. */
  ReadingOptions options();

  /** The same input, read in another way. */
  Sketchable with(ReadingOptions others);

  /** Reads it once. Of the settings, only the metric and the projection count. */
  SketchedInput sketch(Settings settings);
}
