package io.divcover.spark.connect;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Cancellation;
import io.divcover.rows.Wording;
import java.io.File;
import java.net.URISyntaxException;
import java.util.Collections;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/**
 * What a session of Spark Connect can do beyond a classic one of Spark 3.5, against which this jar
 * is compiled. Internal.
 */
public record ConnectSession(SparkSession spark) {
  private static final Set<SparkSession> HAVE_JAR = Collections.newSetFromMap(new WeakHashMap<>());

  /** Whether a session is one of Spark Connect. */
  public static boolean isOne(SparkSession spark) {
    return spark.getClass().getName().contains(".connect.");
  }

  /** Sends the server the jar that this class came from, once. */
  void sendJar() {
    synchronized (HAVE_JAR) {
      if (isOne(spark) && !HAVE_JAR.contains(spark)) {
        call("addArtifact", jar());
        HAVE_JAR.add(spark);
      }
    }
  }

  /** The server's master; empty if it does not tell, as serverless compute does not. */
  String master() {
    try {
      return spark.conf().get("spark.master");
    } catch (Exception e) { // Spark throws its checked exceptions undeclared.
      return "";
    }
  }

  /**
   * Runs some queries. If they do not finish, as when the thread is interrupted, the server stops.
   */
  <T> T interruptibly(Supplier<T> queries) {
    if (!isOne(spark)) {
      return queries.get();
    }
    String tag = "divcover-" + UUID.randomUUID();
    call("addTag", tag);
    try {
      return queries.get();
    } catch (Exception e) {
      // A thread that is marked as interrupted cannot ask the server for anything.
      boolean interrupted = Thread.interrupted() || e instanceof InterruptedException;
      try {
        call("interruptTag", tag);
      } catch (RuntimeException later) {
        e.addSuppressed(later);
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
        Cancellation.check();
      }
      throw e;
    } finally {
      call("removeTag", tag);
    }
  }

  private static String jar() {
    try {
      File jar =
          new File(
              ConnectSession.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (jar.isFile()) {
        return jar.getPath();
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw noJar(e);
    }
    throw noJar(null);
  }

  private static BadInputException noJar(Exception cause) {
    return new BadInputException(
        "The server needs divcover's classes, which do not come from a jar here. Put divcover.jar on the class path.",
        cause);
  }

  private void call(String method, String argument) {
    try {
      spark.getClass().getMethod(method, String.class).invoke(spark, argument);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Spark Connect's " + method + " failed: " + Wording.cause(e), e);
    }
  }
}
