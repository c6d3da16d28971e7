package io.divcover.analysis;

import io.divcover.graph.GraphShape;
import io.divcover.projection.Projection;
import java.io.Serializable;

/**
 * What is seen of a cloud of many coordinates beside its barcode: the neighbour graph of its
 * principal components, and its density in the first few of them. The constructor is internal.
 *
 * @param components those that the graph was built in; null if it was built in the coordinates
 *     themselves. One group among many keeps only the first three.
 * @param signal how many components lie above the noise edge
 * @param ofDensity in how many of the components the density was measured; 0 if it was not
 */
public record Views(Projection components, int signal, int ofDensity, GraphShape graph)
    implements Serializable {
  /** The same with another graph. */
  Views with(GraphShape other) {
    return new Views(components, signal, ofDensity, other);
  }

  /** The same without what many groups together have no room for. */
  Views withoutSites() {
    Projection few =
        components == null ? null : components.first(Math.min(3, components.components()));
    return new Views(few, signal, ofDensity, graph.with(null));
  }
}
