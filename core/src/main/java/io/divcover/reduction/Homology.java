package io.divcover.reduction;

import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * What reducing a filtration gives. Internal.
 *
 * @param barcode its bars, none of them marked certain yet
 * @param cycles a cycle on the filtration's vertices for each located bar, by the bar's position
 * @param holes by ascending bar; only an alpha complex has any
 * @param simplexOf for a bar's position, the vertices of the simplex that gives birth to it; for a
 *     piece, of the edge that ends it, or none
 * @param steps the coboundaries that a cohomology reduction added up, whatever the threads
 */
public record Homology(
    Barcode barcode,
    Map<Integer, Chain> cycles,
    List<Hole> holes,
    IntFunction<int[]> simplexOf,
    long steps) {}
