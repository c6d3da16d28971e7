package io.divcover.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Watches the tasks that some work runs on {@link LocalSpark}. */
public final class Jobs {
  private Jobs() {}

  /** How many there were. */
  public static int tasksOf(Runnable work) {
    return watch(work).size();
  }

  /** Each as it ended. */
  public static List<SparkListenerTaskEnd> watch(Runnable work) {
    SparkContext context = LocalSpark.session().sparkContext();
    List<SparkListenerTaskEnd> tasks = new CopyOnWriteArrayList<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            tasks.add(task);
          }
        };
    try {
      context.listenerBus().waitUntilEmpty();
      context.addSparkListener(listener);
      work.run();
      context.listenerBus().waitUntilEmpty();
      return tasks;
    } catch (TimeoutException e) {
      throw new IllegalStateException(e);
    } finally {
      context.removeSparkListener(listener);
    }
  }
}
