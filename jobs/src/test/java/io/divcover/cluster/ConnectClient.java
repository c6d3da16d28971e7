package io.divcover.cluster;

import io.divcover.Divcover;
import io.divcover.Labels;
import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.monitor.Monitor;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A user's program on a client of Spark Connect, whose server SPARK_REMOTE names. */
public final class ConnectClient {
  private ConnectClient() {}

  /** Takes the rows' Parquet folder. It saves its results in the working folder. */
  public static void main(String[] arguments) throws InterruptedException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> rows = spark.read().parquet(arguments[0]);
    Divcover points = Divcover.of(rows).columns("x", "y");

    Result result = points.run(Settings.barcode());
    result.save("barcode");
    points.id("id").run(Settings.nerve().cells(8)).save("nerve");
    Result groups = points.groupBy("key").run(Settings.rips().landmarks(30));
    groups.save("groups");
    points.sketch().save("day.sketch");
    points.monitor(Monitor.at("monitor"), "1");

    print("verdict", points.monitor(Monitor.at("monitor"), "2").drifted());
    print("sketch", Divcover.read(spark, "day.sk*").run(Settings.barcode()).shape());
    print(
        "loaded", Result.load(spark, "barcode").barcodeFrame().where("death - birth > 1").count());
    print("labels", result.assign(rows, Labels.nearest().scale(0.5)).where("piece = 0").count());
    print("features", groups.features().frame().where("longest_1 > 1").count());
    try {
      Divcover.of(rows.selectExpr("x", "IF(id = 7, NULL, y) AS y")).run(Settings.alpha());
    } catch (BadInputException e) {
      print("refusal", e.getMessage());
    }
    print("interrupted", interrupted(spark));
    print("afterwards", points.run(Settings.alpha()).shape());
    spark.stop();
  }

  /** How a run of days ends, when its thread is interrupted. */
  private static String interrupted(SparkSession spark) throws InterruptedException {
    Dataset<Row> endless = spark.range(1L << 45).selectExpr("cos(id) AS x", "sin(id) AS y");
    CountDownLatch reading = new CountDownLatch(1);
    FutureTask<Result> run =
        new FutureTask<>(
            () -> Divcover.of(endless).progress(line -> reading.countDown()).run(Settings.alpha()));
    Thread thread = new Thread(run);
    thread.start();
    reading.await();
    Thread.sleep(3_000);
    thread.interrupt();
    try {
      return run.get().summary();
    } catch (ExecutionException e) {
      return e.getCause().getClass().getSimpleName();
    }
  }

  private static void print(String name, Object value) {
    System.out.println(name + ": " + value);
  }
}
