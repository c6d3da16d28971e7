package io.divcover.cover;

import io.divcover.cover.survey.Representatives;
import io.divcover.cover.survey.Survey;
import io.divcover.cover.tree.Division;
import io.divcover.cover.tree.SplitTree;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.points.PointCloud;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A divisive cover of a cloud, and the paper's Algorithm 1, which builds it.
 *
 * <p>Dividing the largest leaf again and again gives the same tree as dividing every leaf above a
 * threshold, so one survey of the cloud serves a whole level. The driver holds only the members'
 * extents; the points never move.
 */
public final class DivisiveCover {
  private final PointCloud cloud;
  private final List<Extent> extents;
  private final SplitTree tree;

  private DivisiveCover(PointCloud cloud, List<Extent> extents, int[] divided) {
    this.cloud = cloud;
    this.extents = extents;
    tree = tree(extents, divided);
  }

  /**
   * Divides until every leaf's value is at most a share of the root's, or until going on would take
   * more than the given number of cells.
   */
  public static DivisiveCover of(PointCloud cloud, Divider divider, double resolution, int cells) {
    List<Extent> extents = new ArrayList<>();
    IntArrayList divided = new IntArrayList();
    for (int level = 0; level <= Limits.LEVELS; level++) {
      SplitTree tree = tree(extents, divided.toIntArray());
      int[] fresh = IntStream.range(extents.size(), tree.members()).toArray();
      String purpose = "divide: level " + level + ", " + Limits.count(tree.cells(), "cell");
      for (Extent extent : divider.measure(new Survey(cloud, purpose, tree, fresh))) {
        int member = extents.size();
        double value = Math.min(extent.value(), bound(tree, member));
        extents.add(new Extent(value, extent.centre(), extent.division()));
      }
      // This can only rise, so a member divided ahead of need is cut back at the end.
      double threshold = Math.max(resolution * extents.get(0).value(), largest(extents, cells));
      Arrays.stream(fresh).filter(m -> extents.get(m).value() > threshold).forEach(divided::add);
      if (divided.size() == tree.steps()) {
        return new DivisiveCover(cloud, extents, divided.toIntArray()).above(threshold);
      }
    }
    throw new LimitException(
        "The cover would be more than %s levels deep. Pass a larger --resolution or fewer --cells."
            .formatted(Limits.LEVELS));
  }

  /** The value that the root of a cloud's cheapest cover has: a bound on its diameter. */
  public static double rootValue(PointCloud cloud) {
    SplitTree root = tree(List.of(), new int[0]);
    Survey survey = new Survey(cloud, "measure: the extent of the cloud", root, new int[] {0});
    return Divider.partition(cloud.space()).measure(survey).get(0).value();
  }

  private static double bound(SplitTree tree, int member) {
    return member == 0 ? Double.POSITIVE_INFINITY : tree.value(tree.parent(member));
  }

  /** The n-th largest value: fewer than n members lie above it, which makes at most n leaves. */
  private static double largest(List<Extent> extents, int n) {
    double[] values = extents.stream().mapToDouble(Extent::value).sorted().toArray();
    return values.length < n ? 0 : values[values.length - n];
  }

  /** The tree of the given divisions. Members not yet measured get the value 0. */
  private static SplitTree tree(List<Extent> extents, int[] divided) {
    double[] values = extents.stream().mapToDouble(Extent::value).toArray();
    Division[] divisions = new Division[divided.length];
    Arrays.setAll(divisions, step -> extents.get(divided[step]).division());
    return new SplitTree(Arrays.copyOf(values, 2 * divided.length + 1), divided, divisions);
  }

  /**
   * The cover that divides only the members above a threshold, in the order of Algorithm 1: largest
   * first. So the steps of a coarser cover are the first steps of a finer one.
   */
  public DivisiveCover above(double threshold) {
    IntArrayList members = IntArrayList.of(0);
    IntArrayList divided = new IntArrayList();
    Comparator<Integer> byValue = Comparator.comparingDouble(m -> -tree.value(members.getInt(m)));
    PriorityQueue<Integer> leaves = new PriorityQueue<>(byValue.thenComparingInt(m -> m));
    leaves.add(0);
    while (!leaves.isEmpty()) {
      int leaf = leaves.remove();
      int member = members.getInt(leaf);
      if (tree.value(member) > threshold && !tree.isLeaf(member)) {
        divided.add(leaf);
        for (int child = tree.left(member); child <= tree.left(member) + 1; child++) {
          members.add(child);
          leaves.add(members.size() - 1);
        }
      }
    }
    return new DivisiveCover(
        cloud, members.intStream().mapToObj(extents::get).toList(), divided.toIntArray());
  }

  /** The finest part of this cover that has at most the given number of cells. */
  public DivisiveCover withAtMost(int cells) {
    return above(largest(extents, cells));
  }

  /** The members and their divisions. */
  public SplitTree tree() {
    return tree;
  }

  /** For each cell, a point near its centre; as far as can be, a different one for each. */
  public double[][] representatives() {
    int[] leaves = tree.leaves();
    return Representatives.of(
        new Survey(cloud, "locate: a point in each cell", tree, leaves),
        cell -> extents.get(leaves[cell]).centre());
  }
}
