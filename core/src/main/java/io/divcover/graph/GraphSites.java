package io.divcover.graph;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The vertices of a neighbour graph, by which any row can be labelled. Internal.
 *
 * @param points in the coordinates that the graph was built in
 * @param pieces the piece of each, from 0 for the largest; -1 for a stray
 * @param angles for each loop, the angle of each point round it; NaN off the loop's piece
 * @param reach a row that is farther than this from every point belongs to no piece
 */
public record GraphSites(double[][] points, int[] pieces, double[][] angles, double reach)
    implements Serializable {
  /** Checks that each point has its labels. */
  public GraphSites {
    if (points.length == 0
        || pieces.length != points.length
        || Arrays.stream(angles).anyMatch(loop -> loop.length != points.length)) {
      throw new IllegalArgumentException("its pieces and angles do not fit its sites");
    }
  }
}
