package io.divcover.graph;

import java.io.Serializable;
import java.util.List;

/**
 * What the graph of a cloud's nearest neighbours shows. It rests on rules of thumb, and proves
 * nothing. The constructor and {@link #sites} are internal.
 *
 * @param counts its pieces, loops and voids, by dimension
 * @param samples in how many disjoint samples each of those was seen: 2, or 1 for a small cloud
 * @param rows the distinct rows of each sample
 * @param neighbors how many of the nearest others each row was joined to
 * @param leads whether the run's shape is that of this graph
 * @param sites the rows of one sample with their labels; null for one group among many
 */
public record GraphShape(
    List<Integer> counts, int samples, int rows, int neighbors, boolean leads, GraphSites sites)
    implements Serializable {
  /** The same, as the witness that gives the run's shape. Internal. */
  public GraphShape leading() {
    return new GraphShape(counts, samples, rows, neighbors, true, sites);
  }

  /** The same with other sites, or none. Internal. */
  public GraphShape with(GraphSites others) {
    return new GraphShape(counts, samples, rows, neighbors, leads, others);
  }
}
