package io.divcover.delaunay;

/**
 * A cut that divides a range of the {@link Vertices}. Internal.
 *
 * @param cut the least coordinate, in the frame, that belongs above
 * @param middle the first vertex above
 * @param below the cut of that part, or null if it has only a few vertices; and so is {@code above}
 */
public record Halving(int axis, double cut, int middle, Halving below, Halving above) {}
