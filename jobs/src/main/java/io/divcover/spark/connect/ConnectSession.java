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
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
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
        invoke(spark, "addArtifact", jar());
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
    invoke(spark, "addTag", tag);
    try {
      return queries.get();
    } catch (Exception e) {
      // A thread that is marked as interrupted cannot ask the server for anything.
      boolean interrupted = Thread.interrupted() || e instanceof InterruptedException;
      try {
        invoke(spark, "interruptTag", tag);
      } catch (RuntimeException later) {
        e.addSuppressed(later);
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
        Cancellation.check();
      }
      throw e;
    } finally {
      invoke(spark, "removeTag", tag);
    }
  }

  /** Hands over the rows of a query as they arrive, {@link #interruptibly}. */
  void forEach(Dataset<Row> rows, Consumer<Row> action) {
    if (!isOne(spark)) {
      rows.toLocalIterator().forEachRemaining(action);
      return;
    }
    interruptibly(
        () -> {
          // The client's toLocalIterator would never free the last rows. The result holds those
          // that have arrived, and its iterator those that are being read.
          try (AutoCloseable result = (AutoCloseable) invoke(rows, "collectResult");
              AutoCloseable reader = (AutoCloseable) invoke(result, "destructiveIterator")) {
            scala.collection.Iterator<?> each = (scala.collection.Iterator<?>) reader;
            while (each.hasNext()) {
              action.accept((Row) each.next());
            }
          } catch (Exception e) {
            throw ConnectSession.<RuntimeException>undeclared(e);
          }
          return rows;
        });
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

  private static Object invoke(Object target, String method, String... arguments) {
    try {
      Class<?>[] types = Stream.of(arguments).map(String::getClass).toArray(Class<?>[]::new);
      return target.getClass().getMethod(method, types).invoke(target, (Object[]) arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Spark Connect's " + method + " failed: " + Wording.cause(e), e);
    }
  }

  /** Passes on one of Spark's checked exceptions as Spark threw it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <E extends Exception> E undeclared(Exception e) throws E {
    throw (E) e;
  }
}
