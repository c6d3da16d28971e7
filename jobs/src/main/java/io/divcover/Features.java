package io.divcover;

import io.divcover.features.FeatureGrid;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Terms;
import io.divcover.run.RunFeatures;
import io.divcover.spark.frames.FeatureFrame;
import io.divcover.spark.run.InputSource;
import io.divcover.store.FeatureFolder;
import io.divcover.store.publish.Destination;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Vectors for a model, one row for each group of a run: {@code
 * result.features().steps(50).frame()}. Immutable. {@code docs/features.md} defines them.
 */
public final class Features {
  private final InputSource origin;
  private final RunFeatures features;

  Features(InputSource origin, RunFeatures features) {
    this.origin = origin;
    this.features = features;
  }

  /**
   * The scales that the curves span. By default, from 0 to the last at which a bar starts or ends,
   * in any group but the outliers that {@link #notices} names.
   */
  public Features range(double low, double high) {
    return new Features(origin, features.on(features.grid().over(low, high)));
  }

  /** The even scales at which the curves are sampled, both ends included. */
  public Features steps(int count) {
    return option("steps", Integer.toString(count));
  }

  /** How many landscapes are kept. */
  public Features landscapes(int count) {
    return option("landscapes", Integer.toString(count));
  }

  /** The pixels along each side of the persistence image. */
  public Features pixels(int count) {
    return option("pixels", Integer.toString(count));
  }

  /**
   * Takes the range and the sizes of features that were saved before, so that the vectors match.
   */
  public Features grid(String path) {
    return new Features(origin, features.on(FeatureFolder.readGrid(origin.paths(), path)));
  }

  /** Sets one of the above by its flag without the dashes: {@code option("range", "0,2")}. */
  public Features option(String flag, String value) {
    return flag.equals("grid") ? grid(value) : new Features(origin, features.option(flag, value));
  }

  /**
   * The keys, then for each dimension K: {@code betti_K}, {@code landscape_K}, {@code image_K},
   * {@code entropy_K}, {@code total_K} and {@code longest_K}. They are null for a group that was
   * refused.
   */
  public Dataset<Row> frame() {
    return new FeatureFrame(origin.spark(), features).on(features.chosenGrid());
  }

  /** What the user should know: the groups that reach far beyond the rest, and beyond the grid. */
  public List<String> notices() {
    return noticesIn(Terms.JAVA);
  }

  /** The notices for any front end. Internal. */
  public List<String> noticesIn(Terms terms) {
    return terms.say(features.notices());
  }

  /**
   * Writes the frame as Parquet, with its grid. With overwrite, it replaces an earlier result, and
   * nothing else.
   */
  public void save(String path, boolean overwrite) {
    saveTo(origin.claim(path, overwrite));
  }

  /** The same at a path that was claimed before the work. Internal. */
  public void saveTo(Destination destination) {
    if (origin.isRemote()) {
      throw new BadInputException(
          "Over Spark Connect the server would write the features, and the client their grid. Save frame() as a table, and give later runs the same --range.");
    }
    FeatureGrid chosen = features.chosenGrid();
    FeatureFrame rows = new FeatureFrame(origin.spark(), features);
    FeatureFolder.write(
        destination, chosen, path -> rows.on(chosen).write().parquet(path.toString()));
  }
}
