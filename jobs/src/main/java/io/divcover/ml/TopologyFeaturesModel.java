package io.divcover.ml;

import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * What {@link TopologyFeatures} fits: its parameters, with a range. A null cloud gets a null
 * vector, and an empty one zeros.
 */
public final class TopologyFeaturesModel extends Model<TopologyFeaturesModel>
    implements FeatureParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;
  private final String uid;

  /** A stage with a given id, as Spark makes when it loads one. */
  public TopologyFeaturesModel(String uid) {
    this.uid = uid;
    CloudFeatures.setDefaults(this);
  }

  /** How Spark loads a saved one. */
  public static MLReader<TopologyFeaturesModel> read() {
    return new DefaultParamsReadable<TopologyFeaturesModel>() {}.read();
  }

  /** Loads a saved one. */
  public static TopologyFeaturesModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return CloudFeatures.of(this).added(schema);
  }

  /** Sets {@link #inputCol}. */
  public TopologyFeaturesModel setInputCol(String name) {
    set(inputCol(), name);
    return this;
  }

  /** Sets {@link #outputCol}. */
  public TopologyFeaturesModel setOutputCol(String name) {
    set(outputCol(), name);
    return this;
  }

  /** The lowest and the highest scale of its curves. */
  public double[] getRange() {
    return getOrDefault(range()).clone();
  }

  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    return CloudFeatures.of(this).transform(rows);
  }

  @Override
  public TopologyFeaturesModel copy(ParamMap extra) {
    return this.<TopologyFeaturesModel>defaultCopy(extra).setParent(parent());
  }
}
