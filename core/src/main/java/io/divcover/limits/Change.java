package io.divcover.limits;

import java.io.Serializable;

/**
 * A change to one parameter that would make refused work fit. Internal.
 *
 * @param value a value that would do, or NaN if only the direction is known
 */
public record Change(Parameter parameter, Direction direction, double value)
    implements Serializable {
  /** What can be changed. */
  public enum Parameter {
    POINTS,
    LANDMARKS,
    THRESHOLD,
    EPSILON,
    ERROR,
    MAX_DIM,
    MAX_SIMPLICES,
    CELLS,
    MIN_LENGTH,
    /** The length below which a comparison leaves bars out. */
    COMPARED_LENGTH,
    TILE_POINTS,
    /** The points that came to a join of tiles. */
    JOIN_POINTS,
    /** The points of a sample from which the size of the whole was estimated. */
    SAMPLE,
    /** In bytes, as is the next. */
    DRIVER_HEAP,
    EXECUTOR_HEAP
  }

  /** How a parameter is to change. */
  public enum Direction {
    /** To exactly the value. */
    TO,
    /** Downwards; the value is an estimate. */
    LOWER,
    /** From having no value to having one; the value is an estimate. */
    INTRODUCE
  }

  /** Setting a parameter to a value. */
  public static Change to(Parameter parameter, double value) {
    return new Change(parameter, Direction.TO, value);
  }

  /** Lowering a parameter, by an amount that is not known. */
  public static Change lower(Parameter parameter) {
    return new Change(parameter, Direction.LOWER, Double.NaN);
  }
}
