package io.divcover.graph;

import io.divcover.labels.Laplacian;
import io.divcover.metric.NormedSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests whether loops of a projection close in a neighbour graph. An open curve can have a circle
 * for its shadow, but no cycle of its graph goes round that circle. Internal.
 *
 * <p>Each edge gets the angle by which it turns round the loop, as a voltage. What no potential on
 * the vertices explains is a current, and that flows only if some cycle winds round.
 */
public final class LoopClosure {
  /** A few stray edges do not close a loop, so none may carry more than this share. */
  private static final double LARGEST_SHARE = 0.3;

  private final int vertices;
  private final int[] from;
  private final int[] to;

  /** The currents of the loops that have closed, at right angles and of length 1. */
  private final List<double[]> closed = new ArrayList<>();

  /** A test on the graph of some points. */
  public LoopClosure(double[][] points) {
    int neighbors = SampleShape.usualNeighbors(points.length);
    int[][] adjacent = NearestNeighbours.of(points, neighbors).graph(neighbors).adjacent();
    vertices = adjacent.length;
    IntArrayList starts = new IntArrayList();
    IntArrayList ends = new IntArrayList();
    for (int vertex = 0; vertex < vertices; vertex++) {
      for (int other : adjacent[vertex]) {
        if (other < vertex) {
          starts.add(other);
          ends.add(vertex);
        }
      }
    }
    from = starts.toIntArray();
    to = ends.toIntArray();
  }

  /**
   * Whether a loop closes by a cycle of its own. One that only the cycles of earlier loops wind
   * round does not, as with the lobes in the shadow of a single closed curve.
   *
   * @param turns the angle of each point round the loop, in whole turns; NaN for one inside it
   */
  public boolean closes(double[] turns) {
    double[] voltages = new double[from.length];
    double[] weights = new double[from.length];
    for (int edge = 0; edge < from.length; edge++) {
      double turn = turns[to[edge]] - turns[from[edge]];
      if (!Double.isNaN(turn)) {
        voltages[edge] = turn - Math.rint(turn);
        weights[edge] = 1;
      }
    }
    double[] potential = new Laplacian(vertices, from, to, weights).fit(voltages);
    double[] currents =
        IntStream.range(0, from.length)
            .mapToDouble(e -> weights[e] * (voltages[e] - potential[to[e]] + potential[from[e]]))
            .toArray();
    double whole = NormedSpace.dot(currents, currents, 0);
    double largest = Arrays.stream(currents).map(Math::abs).max().orElse(0);
    // At one turn of voltage, the current round the loop equals the power that it spends.
    if (!(largest < LARGEST_SHARE * whole)) {
      return false;
    }
    closed.forEach(
        other -> NormedSpace.addTo(currents, other, -NormedSpace.dot(other, currents, 0)));
    if (NormedSpace.dot(currents, currents, 0) < LARGEST_SHARE * whole) {
      return false;
    }
    closed.add(NormedSpace.unit(currents));
    return true;
  }
}
