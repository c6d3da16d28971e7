package io.divcover.points;

import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import java.util.Arrays;

/** Gathers points and turns them into indexed blocks, one after another. */
public final class BlockBuilder {
  /**
   * Coordinates in a full block: 24 MB, large enough for small chunks and small enough to spill.
   */
  private static final int FULL = 3 << 20;

  private static final double[] NONE = {};

  private final MetricSpace space;
  private double[] gathered = NONE;
  private int length;
  private long checksum;

  public BlockBuilder(MetricSpace space) {
    this.space = space;
  }

  /** One block of the given points, however many. */
  public static Block index(MetricSpace space, double[][] points) {
    BlockBuilder builder = new BlockBuilder(space);
    for (double[] point : points) {
      builder.add(point, 0, 1);
    }
    return builder.build();
  }

  /** Adds consecutive points, the first of them at the given offset. */
  public void add(double[] coordinates, int offset, int points) {
    int count = points * space.dimensions();
    int needed = Math.addExact(length, count);
    if (needed > gathered.length) {
      long roomy = needed > FULL / 16 && needed <= FULL ? FULL + FULL / 8 : 2L * needed;
      gathered = Arrays.copyOf(gathered, (int) Math.min(roomy, Integer.MAX_VALUE - 8));
    }
    for (int i = 0; i < count; i++) {
      // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
      gathered[length + i] = coordinates[offset + i] + 0.0;
    }
    for (int at = length; at < needed; at += space.dimensions()) {
      checksum += space.hash(gathered, at);
    }
    length = needed;
  }

  /** Whether a full block has been gathered, so that the caller should {@link #build} it. */
  public boolean isFull() {
    return length >= FULL;
  }

  /** The block of the points added since the last one. Without points it has no nodes. */
  public Block build() {
    int dimensions = space.dimensions();
    GridSort sort = new GridSort(dimensions, gathered, length / dimensions);
    length = 0;
    boolean balls = space.obeysTriangleInequality() && !(space instanceof NormedSpace);
    int[] nodes = sort.nodes();
    double[] radii = balls ? new double[nodes.length / 3] : NONE;
    Block block = new Block(dimensions, sort.sorted(), nodes, sort.boxes(), radii, NONE, checksum);
    checksum = 0;
    for (int node = radii.length - 1; node >= 0; node--) {
      radii[node] = radius(block, node);
    }
    return block;
  }

  /**
   * The radius of a node's ball: exact for a chunk, and above that a bound from the children's
   * balls, so the cost stays linear.
   */
  private double radius(Block block, int node) {
    double[] points = block.coordinates();
    int pivot = block.pivot(node);
    double radius = 0;
    if (block.isChunk(node)) {
      for (long mask = block.all(node); mask != 0; mask &= mask - 1) {
        radius = Math.max(radius, space.distance(points, pivot, points, block.offset(node, mask)));
      }
      return radius;
    }
    for (int child : new int[] {node + 1, block.second(node)}) {
      double toChild = space.distance(points, pivot, points, block.pivot(child));
      radius = Math.max(radius, toChild + block.radii()[child]);
    }
    return radius;
  }
}
