package io.divcover.bench;

import io.divcover.Divcover;
import io.divcover.analysis.Settings;
import org.apache.spark.sql.SparkSession;

/** What a notebook does: {@code barcode} on a DataFrame. It takes a Parquet path, and a folder. */
public final class FrameBarcode {
  private FrameBarcode() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Divcover.of(spark.read().parquet(args[0])).quiet().run(Settings.barcode()).save(args[1]);
    spark.stop();
  }
}
