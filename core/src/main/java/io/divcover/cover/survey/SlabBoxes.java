package io.divcover.cover.survey;

import io.divcover.cover.tree.Slab;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.Boxes;
import io.divcover.points.Query;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bounding boxes of the points in some slabs: the pass that decision division repeats for each
 * level, and so the one that has a walk of its own.
 *
 * <p>A block is walked once, in the order of its memory, with the list of slabs whose boxes the
 * node in hand could still grow. A box soon reaches almost to its slab's cuts, so of a node that a
 * cut crosses only one coordinate is read, in search of a point in the thin band that is left.
 */
record SlabBoxes(MetricSpace space, Slab[] slabs) implements Query<double[][]> {
  @Override
  public double[][] start() {
    double[][] boxes = new double[slabs.length][];
    Arrays.setAll(boxes, i -> Boxes.empty(space.dimensions()));
    return boxes;
  }

  @Override
  public void add(double[][] boxes, Block block) {
    if (block.size() > 0) {
      new Walk(boxes, block).visit(0, 0, slabs.length);
    }
  }

  @Override
  public void merge(double[][] boxes, double[][] others) {
    for (int i = 0; i < boxes.length; i++) {
      Boxes.join(boxes[i], 0, others[i], 0, space.dimensions());
    }
  }

  private final class Walk {
    private final int dimensions = space.dimensions();
    private final double[][] boxes;
    private final Block block;

    /** For each slab, its limits on every axis, laid out as a box. */
    private final double[][] limits;

    /** The open slabs of each node on the path from the root, one list after another. */
    private int[] open = IntStream.range(0, slabs.length).toArray();

    Walk(double[][] boxes, Block block) {
      this.boxes = boxes;
      this.block = block;
      limits = Arrays.stream(slabs).map(slab -> slab.asBox(dimensions)).toArray(double[][]::new);
    }

    void visit(int node, int from, int to) {
      int end = keepOpen(node, from, to);
      if (end > to) {
        visit(node + 1, to, end);
        visit(block.second(node), to, end);
      }
    }

    /** Lists, after the given slabs, those for which the node's children must be visited. */
    private int keepOpen(int node, int from, int to) {
      open = IntArrays.grow(open, 2 * to - from);
      boolean small = block.to(node) - block.from(node) <= Block.STRETCH;
      int end = to;
      for (int i = from; i < to; i++) {
        if (settles(open[i], node)) {
          continue;
        }
        if (small) {
          search(open[i], node);
        } else {
          open[end++] = open[i];
        }
      }
      return end;
    }

    /**
     * Whether a node needs no closer look: it misses the slab, cannot grow its box, or has now been
     * added to it whole. Each comparison is a difference that is negative where it fails, so one
     * test of the sign bits serves all axes.
     */
    private boolean settles(int slab, int node) {
      double[] limit = limits[slab];
      double[] box = boxes[slab];
      long meets = 0;
      long inBox = 0;
      long inSlab = 0;
      for (int axis = 0, top = dimensions; axis < dimensions; axis++, top++) {
        double low = block.low(node, axis);
        double high = block.high(node, axis);
        meets |= bits(high - limit[axis]) | bits(limit[top] - low);
        inBox |= bits(low - box[axis]) | bits(box[top] - high);
        inSlab |= bits(low - limit[axis]) | bits(limit[top] - high);
      }
      if ((meets | ~inBox) < 0) {
        return true;
      }
      if (inSlab >= 0) {
        Boxes.join(box, 0, block.boxes(), 2 * dimensions * node, dimensions);
      }
      return inSlab >= 0;
    }

    private static long bits(double x) {
      return Double.doubleToRawLongBits(x);
    }

    private void search(int slab, int node) {
      double[] limit = limits[slab];
      double[] box = boxes[slab];
      for (int axis = 0, top = dimensions; axis < dimensions; axis++, top++) {
        if (block.low(node, axis) < box[axis]) {
          box[axis] = -stretch(slabs[slab], node, axis, -1, -box[axis], -limit[axis]);
        }
        if (block.high(node, axis) > box[top]) {
          box[top] = stretch(slabs[slab], node, axis, 1, box[top], limit[top]);
        }
      }
    }

    /** How far a box's face moves for the points of a node, all measured in its outward sense. */
    private double stretch(
        Slab slab, int node, int axis, double outward, double face, double limit) {
      double[] points = block.coordinates();
      int end = block.to(node) * dimensions;
      double reached = face;
      for (int at = block.from(node) * dimensions; at < end; at += dimensions) {
        double x = points[at + axis] * outward;
        // Tests "beyond the face" and "within the limit" in one branch, which is rarely taken and
        // so well predicted.
        if ((bits(reached - x) & ~bits(limit - x)) < 0 && slab.holds(space, points, at)) {
          reached = x;
        }
      }
      return reached;
    }
  }
}
