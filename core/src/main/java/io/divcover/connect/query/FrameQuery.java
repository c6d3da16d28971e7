package io.divcover.connect.query;

import io.divcover.connect.stage.Messages;
import io.divcover.connect.stage.Stage;
import java.util.List;
import java.util.stream.Stream;

/** DataFrame operations, to be applied in order. Immutable. Internal. */
public record FrameQuery(List<Step> steps) {
  /** The DataFrame as it is. */
  public static final FrameQuery ALL = new FrameQuery(List.of());

  /** The operations. A stage gives the columns {@code route long, place long, piece binary}. */
  public enum Verb {
    SELECT,
    WHERE,
    /** Groups by as many expressions as its number says, and aggregates by the others. */
    GROUP,
    SORT,
    LIMIT,
    COALESCE,
    /**
     * Repartitions by the first expression, and sorts each partition by all. If its number is 0,
     * Spark chooses how many partitions there are.
     */
    SHUFFLE,
    /** Runs a stage on each partition's rows. */
    READ,
    /** Runs a stage on each partition's routes and pieces, its first two columns. */
    RECEIVE
  }

  /**
   * One operation.
   *
   * @param stage what a {@code StageRun} is made from; empty unless it runs one
   */
  public record Step(Verb verb, int number, List<String> sql, byte[] stage) {}

  public FrameQuery select(List<String> expressions) {
    return then(Verb.SELECT, 0, expressions);
  }

  public FrameQuery where(String condition) {
    return then(Verb.WHERE, 0, List.of(condition));
  }

  public FrameQuery group(List<String> keys, List<String> aggregates) {
    return then(
        Verb.GROUP, keys.size(), Stream.concat(keys.stream(), aggregates.stream()).toList());
  }

  public FrameQuery sort(String expression) {
    return then(Verb.SORT, 0, List.of(expression));
  }

  public FrameQuery limit(int rows) {
    return then(Verb.LIMIT, rows, List.of());
  }

  public FrameQuery coalesce(int partitions) {
    return then(Verb.COALESCE, partitions, List.of());
  }

  /** Runs a stage on each partition's rows. */
  public FrameQuery read(Stage stage) {
    return then(new Step(Verb.READ, 0, List.of(), Messages.pack(stage)));
  }

  /**
   * Brings the messages of each route together, and runs a stage on them.
   *
   * @param route an expression, which may use the route that the sender gave
   * @param tasks how many there are to be, or 0 to leave that to Spark
   */
  public FrameQuery send(String route, int tasks, Stage stage) {
    return select(List.of(route + " AS route", "piece", "spark_partition_id() AS sender", "place"))
        .then(Verb.SHUFFLE, tasks, List.of("route", "sender", "place"))
        .then(new Step(Verb.RECEIVE, 0, List.of(), Messages.pack(stage)));
  }

  private FrameQuery then(Verb verb, int number, List<String> sql) {
    return then(new Step(verb, number, List.copyOf(sql), new byte[0]));
  }

  private FrameQuery then(Step step) {
    return new FrameQuery(Stream.concat(steps.stream(), Stream.of(step)).toList());
  }
}
