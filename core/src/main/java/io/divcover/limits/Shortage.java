package io.divcover.limits;

import io.divcover.limits.Change.Parameter;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What an algorithm ran out of, and what would fit. {@link Advice} puts that into words. Internal.
 *
 * @param given the parameters of the refused work that explain the need
 * @param changes alternatives, the best first
 */
public record Shortage(
    Resource resource,
    double needed,
    double allowed,
    Map<Parameter, Double> given,
    List<Change> changes)
    implements Serializable {
  /** What can run out. */
  public enum Resource {
    /** The bytes of a {@link MemoryBudget}. */
    MEMORY,
    /** The heap itself, although the work stayed within its budget. */
    HEAP,
    /** The heap, outside any reduction. */
    HEAP_FOR_DATA,
    ARRAY_LENGTH,
    DIMENSIONS,
    FIELD_SIZE,
    COVER_LEVELS,
    COVER_SIMPLICES,
    CECH_SIMPLICES,
    RIPS_LANDMARKS,
    RIPS_SIMPLICES,
    /** The bits that number a simplex. */
    SIMPLEX_BITS,
    ALPHA_LANDMARKS,
    /** The landmarks that it takes to stay within a given error. */
    LANDMARKS_FOR_ERROR,
    TETRAHEDRA,
    /** Room in the tiles: all the points are needed, and so many are allowed in one tile. */
    TILES,
    /** Room in a join of tiles, in points. */
    JOIN,
    /** Room for bars on the driver. */
    BARS
  }

  /** A shortage that any one of some changes would end. */
  public static Shortage of(Resource resource, double needed, double allowed, Change... changes) {
    return new Shortage(resource, needed, allowed, Map.of(), List.of(changes));
  }

  /** The same, with one more parameter of the refused work. */
  public Shortage at(Parameter parameter, double value) {
    Map<Parameter, Double> more = new HashMap<>(given);
    more.put(parameter, value);
    return new Shortage(resource, needed, allowed, Map.copyOf(more), changes);
  }

  /** The same with other changes. */
  public Shortage with(List<Change> others) {
    return new Shortage(resource, needed, allowed, given, List.copyOf(others));
  }

  /** The same, where what was to change in one parameter is to change in another. */
  public Shortage moving(Parameter from, Parameter to) {
    return with(
        changes.stream()
            .map(
                old -> old.parameter() == from ? new Change(to, old.direction(), old.value()) : old)
            .toList());
  }

  /** The same, with a change in place of that of its parameter. */
  public Shortage preferring(Change better) {
    return with(
        changes.stream().map(old -> old.parameter() == better.parameter() ? better : old).toList());
  }
}
