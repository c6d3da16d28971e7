package io.divcover.spark.run;

import io.divcover.input.NamedAtoms;
import io.divcover.input.PointSource;
import io.divcover.input.format.Inputs;
import io.divcover.input.format.Transposition;
import io.divcover.limits.BadInputException;
import io.divcover.rows.InputOptions;
import io.divcover.spark.connect.ClientPaths;
import io.divcover.spark.connect.ConnectFrame;
import io.divcover.spark.connect.ConnectSession;
import io.divcover.spark.storage.HadoopPaths;
import io.divcover.store.files.PathResolver;
import io.divcover.store.publish.Destination;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Where points come from: a path, a DataFrame, or, for a result that was loaded, neither. Internal.
 *
 * @param seeksEmpty whether a DataFrame is searched for columns of nulls, as files always are
 */
public record InputSource(SparkSession spark, String path, Dataset<Row> frame, boolean seeksEmpty) {
  /** A source whose DataFrame, if it has one, is computed no more often than the analysis needs. */
  public InputSource(SparkSession spark, String path, Dataset<Row> frame) {
    this(spark, path, frame, false);
  }

  /** Whether its session is one of Spark Connect, which has no RDDs and no Hadoop. */
  public boolean isRemote() {
    return ConnectSession.isOne(spark);
  }

  /** Its rows over Spark Connect, which reaches a DataFrame or a table. */
  public ConnectFrame remote() {
    if (frame == null && !Inputs.isTable(path)) {
      throw new BadInputException(
          "Over Spark Connect divcover opens no files but sketches, and %s has none. Read it with spark.read, and pass the DataFrame."
              .formatted(path));
    }
    return new ConnectFrame(
        frame == null ? spark.table(path.substring(Inputs.TABLE.length())) : frame);
  }

  /** Finds its columns. */
  public PointSource open(InputOptions options) {
    PointSource source = openColumns(options);
    return options.atoms().isByName() ? new NamedAtoms(source, options.atoms()) : source;
  }

  private PointSource openColumns(InputOptions options) {
    if (frame != null && seeksEmpty) {
      return Inputs.withoutEmptyColumns(frame, options);
    }
    if (frame != null) {
      return options.transpose() ? Transposition.of(frame, options) : Inputs.of(frame, options);
    }
    if (options.transpose()) {
      return Transposition.open(spark, path, options);
    }
    PointSource source = Inputs.open(spark, path, options);
    Transposition.refuseIfForgotten(spark, path, options);
    return source;
  }

  /** The same source without its columns of nulls; empty unless it is a DataFrame that has some. */
  Optional<InputSource> withoutEmptyColumns(InputOptions options) {
    if (frame == null || options.transpose() || !options.columns().isEmpty()) {
      return Optional.empty();
    }
    InputSource searched = new InputSource(spark, null, frame, true);
    try {
      return Optional.of(searched)
          .filter(other -> !other.open(options).columns().equals(open(options).columns()));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Resolves the paths of results as its session would. */
  public PathResolver paths() {
    return isRemote() ? ClientPaths.FILES : HadoopPaths.of(spark);
  }

  /** Checks a path for a result. */
  public Destination claim(String out, boolean overwrite) {
    return Destination.claim(paths(), out, overwrite, inputs());
  }

  /** What a result must never replace. */
  private List<String> inputs() {
    if (isRemote()) {
      return frame != null
          ? ConnectFrame.files(frame)
          : Stream.ofNullable(path).filter(own -> !Inputs.isTable(own)).toList();
    }
    if (path != null) {
      return Inputs.files(spark, path);
    }
    return frame == null ? List.of() : List.of(frame.inputFiles());
  }
}
