package io.divcover.landmarks;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Boxes;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The occupied cells of the finest {@link Grid} that fits a {@link GridSize}, for the points seen
 * so far. Each cell has the count of its points, their bounding box, and the point of lowest rank
 * as its representative. None of these depends on the order of the points, so two tables merge into
 * the table of all their points.
 */
final class GridTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** Points are looked up in groups of this size, so that their reads from memory overlap. */
  private static final int GROUP = 128;

  /** A cell is stored as the two corners of its box, its count, and its representative's rank. */
  private static final int STRIDE = 8;

  private static final int HIGH = 3;
  private static final int COUNT = 6;
  private static final int RANK = 7;

  /**
   * These bits of an index entry repeat those of the hash, so most mismatches are found without
   * reading the cell.
   */
  private static final int TAG = 0xFF000000;

  private final int width;
  private GridSize limit;

  /** From this level on, the limit is the size's most cells instead of its usual number. */
  private final int fineLevel;

  private transient Grid grid;
  private transient int size;
  private transient double[] cells = {};
  private transient double[] representatives = {};

  /** A hash table whose entries are a tag and a cell's number plus 1; null until it is needed. */
  private transient int[] index;

  /** Stops the compiler from removing the reads that prefetch cells. */
  @SuppressWarnings("UnusedVariable")
  private transient long fetched;

  GridTable(int width, GridSize limit) {
    this.width = width;
    this.limit = limit;
    fineLevel = Grid.lastWithin(width, limit.diagonal());
    grid = new Grid(width, 0);
  }

  /** Adds a range of the points of an array. */
  void add(double[] coordinates, int first, int end) {
    double[] points = new double[3 * GROUP];
    int[] hashes = new int[GROUP];
    int[] guesses = new int[GROUP];
    for (int from = first; from < end; from += GROUP) {
      int group = Math.min(GROUP, end - from);
      makeRoom(group);
      hash(coordinates, from, group, points, hashes);
      guess(hashes, group, guesses);
      enter(points, hashes, guesses, group);
    }
  }

  /** Adds to the count of the occupied cell that holds a position. */
  void addCount(double[] place, long count) {
    cells[find(place, 0, grid.hash(place, 0)) * STRIDE + COUNT] += (double) count;
  }

  /** Adds all the points of another table. */
  void merge(GridTable other) {
    if (other.grid.level > grid.level) {
      rebuild(other.grid.level);
    }
    for (int cell = 0; cell < other.size; cell++) {
      Cancellation.checkAt(cell);
      makeRoom(1);
      addCell(other.cells, other.representatives, cell);
    }
  }

  /** The table of the same points on the finest grid with at most so many cells. */
  GridTable coarsened(int most) {
    GridTable coarse = new GridTable(width, GridSize.atMost(most, null));
    coarse.merge(this);
    return coarse;
  }

  /** From now on it keeps at most so many cells. */
  void limitTo(int most) {
    limit =
        new GridSize(
            Math.min(most, limit.usual()),
            Math.min(most, limit.most()),
            limit.diagonal(),
            limit.refusal());
  }

  /** The most cells that it may end with. */
  int mostCells() {
    return limit.most();
  }

  /** Whether some cell has, or will have, two different points. */
  boolean overflows() {
    return hasOutgrown(0);
  }

  /** Whether the table is already coarser than a level, or is too full and must coarsen. */
  boolean hasOutgrown(int level) {
    return grid.level > level || size > capacity();
  }

  Grid grid() {
    return grid;
  }

  /** The current number of cells, which may be above the limit until {@link #coarsenToFit}. */
  int size() {
    return size;
  }

  /**
   * Coarsens until the cells are within the limit, and returns their number. They are numbered from
   * 0 in no set order.
   */
  int coarsenToFit() {
    while (size > capacity()) {
      int tooFine = grid.level == 0 ? lastTooFine() : grid.level;
      rebuild(grid.level < fineLevel ? Math.min(fineLevel, tooFine + 1) : tooFine + 1);
    }
    return size;
  }

  double low(int cell, int axis) {
    return cells[cell * STRIDE + axis];
  }

  double high(int cell, int axis) {
    return cells[cell * STRIDE + HIGH + axis];
  }

  double rank(int cell) {
    return cells[cell * STRIDE + RANK];
  }

  double count(int cell) {
    return cells[cell * STRIDE + COUNT];
  }

  /** A copy of a cell's point of lowest rank. */
  double[] representative(int cell) {
    return Arrays.copyOfRange(representatives, 3 * cell, 3 * cell + width);
  }

  /** A copy of all the cells. */
  Cells cells() {
    Cells all = Cells.blank(size, width);
    Arrays.setAll(all.sides(), axis -> overflows() ? Math.scalb(1.0, grid.sideExponent(axis)) : 0);
    for (int cell = 0; cell < size; cell++) {
      for (int axis = 0; axis < width; axis++) {
        all.points()[cell * width + axis] = representatives[3 * cell + axis];
        all.lows()[cell * width + axis] = low(cell, axis);
        all.highs()[cell * width + axis] = high(cell, axis);
      }
      all.counts()[cell] = count(cell);
      all.ranks()[cell] = rank(cell) / (1L << Grid.RANK_BITS);
    }
    return all;
  }

  /** The distance from a point to the farthest corner of a cell's box. */
  double reach(MetricSpace space, double[] point, int cell) {
    double[] corner = new double[width];
    for (int axis = 0; axis < width; axis++) {
      boolean low = point[axis] - low(cell, axis) > high(cell, axis) - point[axis];
      corner[axis] = low ? low(cell, axis) : high(cell, axis);
    }
    return space.distance(point, corner);
  }

  /** Stores a cell's box, with three axes. */
  void copyBox(int cell, double[] into) {
    System.arraycopy(cells, cell * STRIDE, into, 0, 2 * HIGH);
  }

  /** The box around some cells, with three axes. */
  double[] box(IntStream some) {
    double[] box = Boxes.empty(3);
    some.forEach(cell -> Boxes.join(box, 0, cells, cell * STRIDE, 3));
    return box;
  }

  private void hash(double[] coordinates, int from, int group, double[] points, int[] hashes) {
    Grid now = grid;
    for (int i = 0; i < group; i++) {
      int at = (from + i) * width;
      // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
      double x = coordinates[at] + 0.0;
      double y = width > 1 ? coordinates[at + 1] + 0.0 : 0;
      double z = width > 2 ? coordinates[at + 2] + 0.0 : 0;
      points[3 * i] = x;
      points[3 * i + 1] = y;
      points[3 * i + 2] = z;
      hashes[i] = now.hash(x, y, z);
    }
  }

  /**
   * Finds the likely cell of each point and prefetches it. Separate loops let the cache misses
   * overlap.
   */
  private void guess(int[] hashes, int group, int[] guesses) {
    int[] slots = index;
    int mask = slots.length - 1;
    for (int i = 0; i < group; i++) {
      guesses[i] = slots[hashes[i] & mask];
    }
    for (int i = 0; i < group; i++) {
      int entry = guesses[i];
      for (int slot = hashes[i]; entry != 0 && ((entry ^ hashes[i]) & TAG) != 0; ) {
        entry = slots[++slot & mask];
      }
      guesses[i] = entry & ~TAG;
    }
    long sum = 0;
    for (int i = 0; i < group; i++) {
      int at = Math.max(0, guesses[i] - 1) * STRIDE;
      sum += Double.doubleToRawLongBits(cells[at]) + Double.doubleToRawLongBits(cells[at + RANK]);
    }
    fetched += sum;
  }

  private void enter(double[] points, int[] hashes, int[] guesses, int group) {
    for (int i = 0; i < group; i++) {
      int cell = guesses[i] - 1;
      if (cell < 0 || !boxHolds(cell, points, 3 * i)) {
        cell = find(points, 3 * i, hashes[i]);
        widen(cell, points, 3 * i);
      }
      cells[cell * STRIDE + COUNT]++;
      offer(cell, Grid.rank(points, 3 * i), points, 3 * i);
    }
  }

  private boolean boxHolds(int cell, double[] points, int at) {
    int low = cell * STRIDE;
    return points[at] >= cells[low]
        && points[at] <= cells[low + HIGH]
        && points[at + 1] >= cells[low + 1]
        && points[at + 1] <= cells[low + HIGH + 1]
        && points[at + 2] >= cells[low + 2]
        && points[at + 2] <= cells[low + HIGH + 2];
  }

  private void widen(int cell, double[] points, int at) {
    for (int axis = 0; axis < 3; axis++) {
      int low = cell * STRIDE + axis;
      cells[low] = Math.min(cells[low], points[at + axis]);
      cells[low + HIGH] = Math.max(cells[low + HIGH], points[at + axis]);
    }
  }

  private void addCell(double[] others, double[] theirRepresentatives, int theirs) {
    int from = theirs * STRIDE;
    int cell = find(others, from, grid.hash(others, from));
    widen(cell, others, from);
    widen(cell, others, from + HIGH);
    cells[cell * STRIDE + COUNT] += others[from + COUNT];
    offer(cell, others[from + RANK], theirRepresentatives, 3 * theirs);
  }

  private void offer(int cell, double rank, double[] points, int at) {
    double lowest = cells[cell * STRIDE + RANK];
    if (rank < lowest
        || (rank == lowest
            && Arrays.compare(points, at, at + 3, representatives, 3 * cell, 3 * cell + 3) < 0)) {
      cells[cell * STRIDE + RANK] = rank;
      System.arraycopy(points, at, representatives, 3 * cell, 3);
    }
  }

  /** The cell of a point, which is added without any count if it is new. */
  private int find(double[] points, int at, int hash) {
    int slot = hash & (index.length - 1);
    for (; index[slot] != 0; slot = (slot + 1) & (index.length - 1)) {
      int cell = (index[slot] & ~TAG) - 1;
      if (((index[slot] ^ hash) & TAG) == 0 && grid.together(points, at, cells, cell * STRIDE)) {
        return cell;
      }
    }
    int low = size * STRIDE;
    for (int axis = 0; axis < 3; axis++) {
      cells[low + axis] = points[at + axis];
      cells[low + HIGH + axis] = points[at + axis];
    }
    cells[low + COUNT] = 0;
    cells[low + RANK] = Double.POSITIVE_INFINITY;
    index[slot] = (hash & TAG) | ++size;
    return size - 1;
  }

  /**
   * Makes room for more cells. The table may exceed its limit by a quarter before it coarsens,
   * which lets it skip many levels at once.
   */
  private void makeRoom(int more) {
    if (size + more > room()) {
      coarsenToFit();
    }
    if ((size + more) * STRIDE > cells.length) {
      int room = (int) Math.min(room(), 4L * (size + more));
      cells = Arrays.copyOf(cells, room * STRIDE);
      representatives = Arrays.copyOf(representatives, room * 3);
      index = null;
    }
    if (index == null) {
      rebuild(grid.level);
    }
  }

  private int room() {
    return capacity() + capacity() / 4 + GROUP;
  }

  private int capacity() {
    return grid.level < fineLevel ? limit.usual() : limit.most();
  }

  /**
   * A level known to have too many cells. It bisects on the number of distinct hashes, which is
   * never above the number of cells.
   */
  private int lastTooFine() {
    int capacity = capacity();
    int tooFine = grid.level;
    int coarse = Grid.coarsest(width);
    int[] seen = new int[slotsFor(size)];
    while (coarse - tooFine > 1) {
      Cancellation.check();
      Grid middle = new Grid(width, (tooFine + coarse) / 2);
      Arrays.fill(seen, 0);
      int distinct = 0;
      for (int cell = 0; cell < size && distinct <= capacity; cell++) {
        int hash = middle.hash(cells, cell * STRIDE) | 1;
        int slot = hash >>> 1 & (seen.length - 1);
        while (seen[slot] != 0 && seen[slot] != hash) {
          slot = (slot + 1) & (seen.length - 1);
        }
        distinct += seen[slot] == 0 ? 1 : 0;
        seen[slot] = hash;
      }
      if (distinct > capacity) {
        tooFine = middle.level;
      } else {
        coarse = middle.level;
      }
    }
    return tooFine;
  }

  /** Rebuilds the table at a level, in place. No cell is overwritten before it is read. */
  private void rebuild(int level) {
    grid = new Grid(width, level);
    int before = size;
    size = 0;
    index = new int[slotsFor(cells.length / STRIDE)];
    double[] cell = new double[STRIDE];
    double[] representative = new double[3];
    for (int old = 0; old < before; old++) {
      Cancellation.checkAt(old);
      System.arraycopy(cells, old * STRIDE, cell, 0, STRIDE);
      System.arraycopy(representatives, 3 * old, representative, 0, 3);
      addCell(cell, representative, 0);
    }
  }

  private static int slotsFor(int cells) {
    return Integer.highestOneBit(3 * cells + 4);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    coarsenToFit();
    out.writeInt(grid.level);
    PackedCells.write(cells(), out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    fill(in.readInt(), PackedCells.read(in, width));
  }

  /** Replaces all that it holds by the cells of a level. Their ranks and sides are not read. */
  void fill(int level, Cells all) {
    grid = new Grid(width, level);
    size = all.size();
    index = null;
    cells = new double[size * STRIDE];
    representatives = new double[size * 3];
    for (int cell = 0; cell < size; cell++) {
      System.arraycopy(all.points(), cell * width, representatives, 3 * cell, width);
      System.arraycopy(all.lows(), cell * width, cells, cell * STRIDE, width);
      System.arraycopy(all.highs(), cell * width, cells, cell * STRIDE + HIGH, width);
      cells[cell * STRIDE + COUNT] = all.counts()[cell];
      cells[cell * STRIDE + RANK] = Grid.rank(representatives, 3 * cell);
    }
  }
}
