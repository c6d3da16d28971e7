package io.divcover.testing;

import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The one local Spark that all tests of a JVM share. Tests never stop it. */
public final class LocalSpark {
  private LocalSpark() {}

  /** The session, started on first use. */
  public static SparkSession session() {
    return SparkSession.builder()
        .master("local[2]")
        .appName("divcover tests")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 4)
        .config("spark.sql.warehouse.dir", "target/warehouse-" + ProcessHandle.current().pid())
        .getOrCreate();
  }

  /** The numbers of the cached RDDs. Those that other tests left may go at any time. */
  public static Set<Integer> cached() {
    return Set.copyOf(
        JavaSparkContext.fromSparkContext(session().sparkContext()).getPersistentRDDs().keySet());
  }
}
