package io.divcover.bench;

import org.apache.spark.sql.SparkSession;

/** Runs a statement of Spark SQL to its end, and drops the rows that it gives. */
public final class Sql {
  private Sql() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark.sql(args[0]).write().format("noop").mode("append").save();
    spark.stop();
  }
}
