package io.divcover.cluster;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A Spark plugin that brings about a cluster's faults at known moments. Until the division, the
 * first try at partition 0 straggles. The first try at partition 1 always fails, after it has done
 * all its work. Executor 0 dies, with the points that it caches, in its second stage of the
 * division or of the joins of tiles.
 */
public final class Saboteur implements SparkPlugin {
  static final String FAILURE = "sabotaged after its work";

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new Faults();
  }

  private static final class Faults implements ExecutorPlugin {
    private final Set<Integer> divisionStages = new HashSet<>();
    private String executor;

    @Override
    public void init(PluginContext context, Map<String, String> settings) {
      executor = context.executorID();
    }

    @Override
    public void onTaskStart() {
      TaskContext task = TaskContext.get();
      if (String.valueOf(task.getLocalProperty("spark.job.description"))
          .matches("(divide|tiles: join).*")) {
        divisionStages.add(task.stageId());
      }
      if (executor.equals("0") && divisionStages.size() == 2) {
        Runtime.getRuntime().halt(137);
      }
      if (task.attemptNumber() > 0) {
        return;
      }
      if (task.partitionId() == 0 && divisionStages.isEmpty() && task.numPartitions() > 2) {
        task.addTaskCompletionListener((TaskCompletionListener) done -> straggle());
      } else if (task.partitionId() == 1) {
        task.addTaskCompletionListener(
            (TaskCompletionListener)
                done -> {
                  throw new IllegalStateException(FAILURE);
                });
      }
    }

    /** Until Spark kills the task, because its speculative twin has finished. */
    private static void straggle() {
      try {
        for (int i = 0; i < 1200 && !TaskContext.get().isInterrupted(); i++) {
          Thread.sleep(100);
        }
      } catch (InterruptedException killed) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
