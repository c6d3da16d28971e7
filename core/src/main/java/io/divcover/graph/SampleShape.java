package io.divcover.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * What the neighbour graph of one sample shows. The numbers here are rules of thumb, which {@code
 * package-info.java} states.
 *
 * @param neighbors how many each point was joined to, to find the pieces
 * @param pieces the largest first
 */
record SampleShape(
    double[][] points, NearestNeighbours nearest, int neighbors, List<Piece> pieces) {
  private static final int USUAL_NEIGHBORS = 15;

  private static final int LEAST_NEIGHBORS = 10;

  /** More neighbours smooth over the holes that chance leaves in a piece. */
  private static final int MOST_NEIGHBORS = 30;

  /** So few serve a curve that is sampled evenly but coarsely, as 72 views of an object are. */
  private static final List<Integer> FEW_NEIGHBORS = List.of(5, 4, 3);

  /**
   * Points are evenly spaced if the second neighbour of most is within this multiple of the first.
   * For random points it is 2 on a curve and 1.41 on a surface.
   */
  private static final double EVEN = 1.25;

  /** The least size of a piece in which holes are looked for. */
  private static final int LEAST_RING = 20;

  /** Among fewer points, leaving out edges or points makes gaps and holes of its own. */
  private static final int LEAST_PRUNED = 150;

  private static final int LEAST_TRIMMED = 200;

  /** No loop need be longer than the first of these, and none counts below the second. */
  private static final double LONG_LOOP = 0.9;

  private static final double SHORT_LOOP = 0.5;

  /** A clean ring has no second loop of this length. */
  private static final double TRACE = 0.15;

  /**
   * A piece with its holes.
   *
   * @param members its points, ascending
   * @param thin whether it is a curve
   * @param holes null if none were looked for
   * @param leastLoop the length from which a loop counts
   */
  record Piece(int[] members, boolean thin, GraphHoles holes, double leastLoop) {
    /** A void needs this share of the length that a loop does. */
    private static final double VOID = 0.6;

    private static final double KEPT = 0.9;

    /** Trimming opens holes in any surface of uneven density, so a loop must then be longer. */
    private static final double TRIMMED_LOOP = 0.7;

    int count(int dimension) {
      return holes == null ? 0 : holes.count(dimension, leastLoop * (dimension == 1 ? 1 : VOID));
    }

    /**
     * The same without its sparsest points, if that shows more holes. Noise throws a few points
     * into a hole, but the sparsest can also be a whole stretch of its wall.
     */
    Piece orTrimmed(NearestNeighbours nearest) {
      double[] radii = Arrays.stream(members).mapToDouble(nearest::radius).toArray();
      double limit = Arrays.stream(radii).sorted().toArray()[(int) (KEPT * radii.length)];
      Piece trimmed =
          new Piece(
              members,
              thin,
              holes.among(i -> radii[i] <= limit),
              Math.max(TRIMMED_LOOP, leastLoop));
      return trimmed.count(1) + trimmed.count(2) > count(1) + count(2) ? trimmed : this;
    }
  }

  /** Reads the graph of some points, of which there must be three or more. */
  static SampleShape of(double[][] points, GraphSettings settings) {
    if (settings.neighbors() != null) {
      int given = settings.neighbors();
      return read(points, NearestNeighbours.of(points, given), given, settings);
    }
    NearestNeighbours nearest = NearestNeighbours.of(points, MOST_NEIGHBORS);
    SampleShape shape = read(points, nearest, usualNeighbors(points.length), settings);
    SampleShape rings = settings.maxDim() == 0 ? null : rings(points, nearest, settings);
    return rings != null && rings.count(1) > shape.count(1) ? rings : shape;
  }

  /** How many neighbours to join each of so many points to. */
  static int usualNeighbors(int points) {
    return Math.max(LEAST_NEIGHBORS, Math.min(USUAL_NEIGHBORS, points / 8));
  }

  /** The number of pieces, loops or voids. */
  int count(int dimension) {
    return dimension == 0
        ? Math.max(1, pieces.size())
        : pieces.stream().mapToInt(piece -> piece.count(dimension)).sum();
  }

  /** The loops that are so long that no sample size would leave them in doubt. */
  int clearLoops() {
    return pieces.stream()
        .mapToInt(piece -> piece.holes == null ? 0 : piece.holes.count(1, LONG_LOOP))
        .sum();
  }

  /** Whether most of the points lie on curves. */
  boolean isThin() {
    return 2 * pieces.stream().filter(Piece::thin).mapToInt(piece -> piece.members.length).sum()
        > points.length;
  }

  private static SampleShape read(
      double[][] points, NearestNeighbours nearest, int neighbors, GraphSettings settings) {
    NeighbourGraph graph =
        points.length < LEAST_PRUNED ? nearest.graph(neighbors) : nearest.prunedGraph(neighbors);
    List<Piece> pieces = new ArrayList<>();
    for (GraphPieces.Piece piece : GraphPieces.of(graph, nearest)) {
      int size = piece.members().length;
      int joined =
          settings.neighbors() != null
              ? neighbors
              : Math.max(neighbors, Math.min(MOST_NEIGHBORS, size / 10));
      GraphHoles holes =
          size < LEAST_RING || settings.maxDim() == 0
              ? null
              : new GraphHoles(
                  nearest.graph(joined, piece.members()), settings.maxDim(), settings.field());
      // The holes that chance leaves in a flat piece shrink as it gains points and neighbours.
      double chance = 120 / Math.sqrt((double) size * joined);
      double leastLoop = Math.max(SHORT_LOOP, Math.min(LONG_LOOP, chance));
      Piece whole = new Piece(piece.members(), piece.thin(), holes, leastLoop);
      pieces.add(size < LEAST_TRIMMED || holes == null ? whole : whole.orTrimmed(nearest));
    }
    return new SampleShape(points, nearest, neighbors, pieces);
  }

  /**
   * The components of a graph of few neighbours, if the points are evenly spaced and most of those
   * are clean rings; else null.
   */
  private static SampleShape rings(
      double[][] points, NearestNeighbours nearest, GraphSettings settings) {
    double[] unevenness =
        Arrays.stream(nearest.distances()).mapToDouble(own -> own[1] / own[0]).sorted().toArray();
    if (!(unevenness[points.length / 2] <= EVEN)) {
      return null;
    }
    List<int[]> components = nearest.graph(FEW_NEIGHBORS.get(0)).components();
    List<Piece> pieces =
        components.stream()
            .filter(members -> members.length >= GraphPieces.LEAST_SIZE)
            .sorted(Comparator.comparingInt(members -> -members.length))
            .map(members -> new Piece(members, true, ring(nearest, members, settings), SHORT_LOOP))
            .toList();
    SampleShape shape = new SampleShape(points, nearest, FEW_NEIGHBORS.get(0), pieces);
    return 2 * shape.clearLoops() > components.size() ? shape : null;
  }

  /**
   * The holes of some points with the few neighbours that make them the cleanest ring, or null if
   * none make them a ring.
   */
  private static GraphHoles ring(NearestNeighbours nearest, int[] members, GraphSettings settings) {
    GraphHoles best = null;
    for (int neighbors : FEW_NEIGHBORS) {
      NeighbourGraph graph = nearest.graph(neighbors, members);
      if (members.length < LEAST_RING || graph.components().size() > 1) {
        break;
      }
      GraphHoles holes = new GraphHoles(graph, 1, settings.field());
      int loops = holes.count(1, TRACE);
      best = loops == 1 && holes.count(1, SHORT_LOOP) == 1 ? holes : best;
      if (loops > 2 || (best != null && best.count(1, LONG_LOOP) == 1)) {
        break;
      }
    }
    return best;
  }
}
