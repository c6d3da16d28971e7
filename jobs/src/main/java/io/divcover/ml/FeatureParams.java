package io.divcover.ml;

import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/**
 * The parameters that {@link TopologyFeatures} and its model share. Spark knows a parameter by its
 * owner and name, so each call may make a new one.
 */
public interface FeatureParams extends Params {
  /**
   * The column of clouds: each an array of points, which are arrays of numbers or vectors. Default:
   * cloud.
   */
  default Param<String> inputCol() {
    return new Param<>(uid(), "inputCol", "the column of clouds");
  }

  /** The column of vectors to add. Default: features. */
  default Param<String> outputCol() {
    return new Param<>(uid(), "outputCol", "the column of vectors");
  }

  /** The command that computes each barcode. Default: rips. */
  default Param<String> method() {
    return new Param<>(uid(), "method", "the command that computes each barcode");
  }

  /** The highest dimension. Default: 1. */
  default IntParam maxDim() {
    return new IntParam(uid(), "maxDim", "the highest dimension");
  }

  /** Further options of the method, each as {@code landmarks=200}. */
  default StringArrayParam options() {
    return new StringArrayParam(this, "options", "options of the method, each as flag=value");
  }

  /** The lowest and the highest scale. If it is empty, as by default, fitting finds them. */
  default DoubleArrayParam range() {
    return new DoubleArrayParam(this, "range", "the lowest and the highest scale");
  }

  /** The scales of each curve. Default: 100. */
  default IntParam steps() {
    return new IntParam(uid(), "steps", "the scales of each curve");
  }

  /** How many landscapes are kept. Default: 5. */
  default IntParam landscapes() {
    return new IntParam(uid(), "landscapes", "how many landscapes are kept");
  }

  /** Along each side of the image. Default: 20. */
  default IntParam pixels() {
    return new IntParam(uid(), "pixels", "along each side of the image");
  }

  /** That of a saved stage. Internal. */
  default IntParam formatVersion() {
    return new IntParam(uid(), "formatVersion", "that of a saved stage");
  }
}
