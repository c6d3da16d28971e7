package io.divcover.cover.tree;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.Ruler;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * All the decision divisions above a member in one condition: a closed range on each axis that they
 * cut. With it, a pass goes straight to the member instead of down the split tree.
 */
public record Slab(int[] axes, double[] lows, double[] highs) implements Region, Serializable {
  /** Whether a tree's members are slabs. */
  public static boolean describes(SplitTree tree) {
    return tree.steps() > 0 && tree.division(0) instanceof DecisionDivision;
  }

  /** The slabs of some members. */
  public static Slab[] of(SplitTree tree, int[] members) {
    Double[] limits = new Double[tree.members()];
    Slab[] slabs = new Slab[members.length];
    for (int i = 0; i < slabs.length; i++) {
      Map<Integer, double[]> ranges = new TreeMap<>();
      for (int member = members[i]; member > 0; member = tree.parent(member)) {
        DecisionDivision division = (DecisionDivision) tree.divisionAbove(member);
        boolean left = tree.isLeft(member);
        if (limits[member] == null) {
          limits[member] = left ? division.lastLeft() : division.firstRight();
        }
        double[] range =
            ranges.computeIfAbsent(
                division.axis(), axis -> new double[] {-Double.MAX_VALUE, Double.MAX_VALUE});
        range[0] = left ? range[0] : Math.max(range[0], limits[member]);
        range[1] = left ? Math.min(range[1], limits[member]) : range[1];
      }
      slabs[i] =
          new Slab(
              ranges.keySet().stream().mapToInt(axis -> axis).toArray(),
              ranges.values().stream().mapToDouble(range -> range[0]).toArray(),
              ranges.values().stream().mapToDouble(range -> range[1]).toArray());
    }
    return slabs;
  }

  /** The limits on every axis: the lowest corner, then the highest. */
  public double[] asBox(int dimensions) {
    double[] box = new double[2 * dimensions];
    Arrays.fill(box, 0, dimensions, -Double.MAX_VALUE);
    Arrays.fill(box, dimensions, box.length, Double.MAX_VALUE);
    for (int k = 0; k < axes.length; k++) {
      box[axes[k]] = lows[k];
      box[dimensions + axes[k]] = highs[k];
    }
    return box;
  }

  @Override
  public boolean holds(MetricSpace space, double[] points, int at) {
    for (int k = 0; k < axes.length; k++) {
      if (points[at + axes[k]] < lows[k] || points[at + axes[k]] > highs[k]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Share share(Ruler ruler, int node) {
    Block block = ruler.block();
    boolean whole = true;
    for (int k = 0; k < axes.length; k++) {
      double low = block.low(node, axes[k]);
      double high = block.high(node, axes[k]);
      if (high < lows[k] || low > highs[k]) {
        return Share.NONE;
      }
      whole &= low >= lows[k] && high <= highs[k];
    }
    return whole ? Share.ALL : Share.UNKNOWN;
  }
}
