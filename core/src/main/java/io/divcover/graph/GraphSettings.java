package io.divcover.graph;

/**
 * What to look for in a neighbour graph. Internal.
 *
 * @param neighbors how many to join each point to; null to let the sample decide
 * @param threads how many may work at once, which never changes the result
 */
public record GraphSettings(Integer neighbors, int maxDim, int field, int threads) {}
