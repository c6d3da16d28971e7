package io.divcover;

import io.divcover.limits.Terms;
import io.divcover.sketch.SketchedInput;
import io.divcover.spark.run.InputSource;
import io.divcover.store.SketchFile;
import io.divcover.store.publish.Destination;
import java.util.List;

/**
 * What one read leaves of a cloud, or of each of its groups. Once it is saved, {@link
 * Divcover#read} takes it as an input, alone or with others.
 */
public final class Sketch {
  private final InputSource origin;
  private final SketchedInput sketch;

  Sketch(InputSource origin, SketchedInput sketch) {
    this.origin = origin;
    this.sketch = sketch;
  }

  /** The number of points that it stands for. */
  public long points() {
    return sketch.groups().points();
  }

  /** What the user should know about the input. */
  public List<String> notices() {
    return sketch.notices().stream().map(Terms.JAVA::say).toList();
  }

  /** Writes it as one file, at a path that must be new. */
  public void save(String path) {
    save(path, false);
  }

  /** The same, but it may replace an earlier result. */
  public void save(String path, boolean overwrite) {
    saveTo(origin.claim(path, overwrite));
  }

  /** The same for a path that was claimed before the work began. Internal. */
  public void saveTo(Destination destination) {
    destination.publish(file -> SketchFile.write(sketch, file));
  }

  /** All that it holds. Internal. */
  public SketchedInput content() {
    return sketch;
  }
}
