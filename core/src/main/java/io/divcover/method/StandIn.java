package io.divcover.method;

import io.divcover.cover.tree.SplitTree;
import io.divcover.reduction.Homology;
import java.util.function.Supplier;

/**
 * A small filtration that stands in for that of all the points, and how well it does.
 *
 * @param reduction reduces it, without another look at the cloud
 * @param scale a bound on the cloud's diameter
 * @param sites an input point for each vertex
 * @param cover the split tree of a nerve, else null
 */
public record StandIn(
    Supplier<Homology> reduction,
    ErrorBound error,
    double scale,
    double[][] sites,
    SplitTree cover) {}
