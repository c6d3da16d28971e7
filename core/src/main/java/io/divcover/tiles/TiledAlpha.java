package io.divcover.tiles;

import io.divcover.bars.BarRows;
import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.limits.Cancellation;
import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.limits.MemoryBudget;
import io.divcover.points.BottomUpJob;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.NodePoints;
import io.divcover.tiles.node.NodeRegion;
import io.divcover.tiles.node.Remainder;
import io.divcover.tiles.node.TileSettings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The alpha barcode of all the points. Internal.
 *
 * <ol>
 *   <li>Each point goes to one tile.
 *   <li>A tile triangulates, reduces what no other tile can change, and writes those bars.
 *   <li>Siblings put together their borders and what they held back, and do the same. At the root
 *       all is final; in a periodic cell, once its points have their copies.
 * </ol>
 *
 * <p>All nodes give a simplex the same value and the same place in the order, so the pairs are
 * those of one whole reduction, however the cloud is cut.
 */
public final class TiledAlpha implements BottomUpJob<Remainder> {
  private static final long serialVersionUID = 1;

  /** What makes a join smaller. */
  private static final Change REMEDY = Change.lower(Parameter.THRESHOLD);

  /** A tile drops its duplicates whenever so many more numbers have arrived. */
  private static final int UNSORTED = 1 << 23;

  /** If the root has too few copies, it tries again with a margin so many times as wide. */
  private static final double WIDER = 2.5;

  /** A join of so few points is not worth sharing among tasks. */
  private static final int SMALL_JOIN = 50_000;

  /** A join may have so many times its even share of a level's points. */
  private static final double UNEVEN = 1.3;

  private final TileSettings settings;
  private final TileTree tree;

  private final int widest;
  private final int tasks;

  /**
   * The job for some tiles.
   *
   * @param widest the most points of a join that takes several levels of the tree at once
   * @param tasks how many nodes can run at the same time
   */
  TiledAlpha(TileSettings settings, TileTree tree, int widest, int tasks) {
    this.settings = settings;
    this.tree = tree;
    this.widest = widest;
    this.tasks = tasks;
  }

  /** With the tiles that a planner chooses. */
  public static TiledAlpha of(TilePlanner planner, int tasks) {
    return new TiledAlpha(planner.settings(), planner.plan(), planner.widest(), tasks);
  }

  @Override
  public int leaves() {
    return tree.tiles();
  }

  /**
   * A point on the border of a node is triangulated again at each level that runs. So levels are
   * skipped, for as long as the joins fit and keep all the tasks busy.
   */
  @Override
  public Level after(int level, long[] loads) {
    double share = UNEVEN * Arrays.stream(loads).sum() / tasks;
    double most = Math.min(widest, Math.max(SMALL_JOIN, share));
    Level chosen = joining(level, level + 1);
    for (int higher = level + 2; higher <= tree.depth(); higher++) {
      Level tried = joining(level, higher);
      long[] joined = new long[tried.nodes()];
      for (int node = 0; node < loads.length; node++) {
        joined[tried.parents()[node]] += loads[node];
      }
      chosen = Arrays.stream(joined).allMatch(load -> load <= most) ? tried : chosen;
    }
    return chosen;
  }

  /** A tile near the root is passed up unchanged until its sibling's subtree has been joined. */
  private Level joining(int lower, int level) {
    List<TileTree> nodes = tree.at(tree.depth() - level);
    int[] parents =
        IntStream.range(0, nodes.size())
            .flatMap(node -> nodes.get(node).at(level - lower).stream().mapToInt(child -> node))
            .toArray();
    return new Level(level, nodes.size(), parents);
  }

  @Override
  public int rowWidth() {
    return BarRows.WIDTH;
  }

  @Override
  public void deal(double[] coordinates, int points, ObjIntConsumer<double[]> toLeaf) {
    int stride = settings.domain().format().stride();
    Int2ObjectMap<DoubleArrayList> dealt = new Int2ObjectOpenHashMap<>();
    double[] point = new double[stride];
    for (int at = 0; at < points * stride; at += stride) {
      Cancellation.checkAt(at);
      System.arraycopy(coordinates, at, point, 0, stride);
      settings.domain().lattice().take(point, 0);
      DoubleArrayList own =
          dealt.computeIfAbsent(tree.owner(point, 0), tile -> new DoubleArrayList());
      own.addElements(own.size(), point);
    }
    dealt.forEach((tile, own) -> toLeaf.accept(own.toDoubleArray(), tile));
  }

  @Override
  public Remainder leaf(int leaf, Iterator<double[]> dealt, Consumer<double[]> rows) {
    int stride = settings.domain().format().stride();
    DoubleArrayList gathered = new DoubleArrayList();
    for (long limit = UNSORTED; dealt.hasNext(); ) {
      gathered.addElements(gathered.size(), dealt.next());
      if (gathered.size() > limit) {
        gathered = DoubleArrayList.wrap(DistinctPoints.of(gathered.toDoubleArray(), stride));
        limit = gathered.size() + (long) UNSORTED;
      }
    }
    double points = (double) gathered.size() / stride;
    try {
      return run(
          new Remainder(tree.region(leaf, NodeRegion.ALL), gathered.toDoubleArray()),
          tree.isTile(),
          rows);
    } catch (LimitException e) {
      throw e.amended(shortage -> shortage.at(Parameter.TILE_POINTS, points));
    }
  }

  @Override
  public long load(Remainder remainder) {
    return remainder.load();
  }

  @Override
  public Remainder join(int level, List<Remainder> children, Consumer<double[]> rows) {
    if (children.size() == 1) {
      return children.get(0);
    }
    Remainder union = Remainder.union(children, settings.domain());
    try {
      return run(union, level == tree.depth(), rows);
    } catch (LimitException e) {
      // Smaller tiles bring narrower joins, but nothing is narrower than two children.
      Parameter size = children.size() > 2 ? Parameter.TILE_POINTS : Parameter.JOIN_POINTS;
      throw e.amended(shortage -> shortage.at(size, union.load()));
    }
  }

  /** The work may be started twice, so its rows are handed over only at its end. */
  private Remainder run(Remainder given, boolean root, Consumer<double[]> rows) {
    if (given.isEmpty()) {
      return given;
    }
    List<double[]> written = new ArrayList<>();
    Remainder rest = null;
    for (double margin = root ? firstMargin() : 0; rest == null; margin *= WIDER) {
      double tried = margin;
      rest =
          MemoryBudget.within(
              MemoryBudget.available(),
              share -> List.of(REMEDY),
              budget -> {
                written.clear();
                NodePoints points =
                    new NodePoints(given, settings.domain(), settings.span(), tried);
                Node node =
                    new Node(points, settings, new AlphaComplex.Means(budget, fit -> REMEDY));
                if (root && !node.isFinished()) {
                  return null;
                }
                node.reduce();
                new BarWriter(settings, node).write(written::add);
                return root ? given : node.remainder();
              });
    }
    written.forEach(rows);
    return rest;
  }

  /**
   * About the diameter of the largest empty ball among evenly scattered points; 0 in open space.
   */
  private double firstMargin() {
    Domain domain = settings.domain();
    if (domain.lattice().rank() == 0) {
      return 0;
    }
    double[] extents = Arrays.stream(domain.extents()).filter(extent -> extent > 0).toArray();
    double count = (double) settings.distinct();
    // In a ball that holds k points on average, none lies with a chance of e to the power of -k.
    double logVolume =
        Arrays.stream(extents).map(StrictMath::log).sum()
            + StrictMath.log((StrictMath.log(count) + 6) / count);
    double diameter = 1.25 * StrictMath.exp(logVolume / extents.length);
    return Math.min(
        1.01 * settings.span(), diameter + domain.radii().largest() - domain.radii().usual());
  }
}
