package io.divcover.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.divcover.limits.LimitException;
import io.divcover.metric.PeriodicCell;
import io.divcover.points.BottomUpJob;
import io.divcover.testing.DegenerateClouds;
import io.divcover.testing.RandomClouds;
import io.divcover.tiles.node.Remainder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TilePlannerTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;
  private static final int POINTS = 30_000;
  private static final double[][] SPHERE = RandomClouds.sphere(new Random(1), POINTS, 3, 0);

  @Test
  void tilesOfAClusteredCloudHaveEvenLoads() {
    double[][] points = DegenerateClouds.CLUSTERS.points(new Random(1), 20_000, 3);
    TiledAlpha tiles = TiledAlpha.of(planner(points, ENDLESS, 1000, 1000, 20_000), 1);

    List<Integer> loads = new ArrayList<>();
    tiles.deal(
        DegenerateClouds.flat(points), points.length, (load, tile) -> loads.add(load.length / 3));

    assertThat(loads).hasSizeGreaterThan(20).allMatch(load -> load > 400 && load <= 1000);
  }

  @Test
  void aSmoothClosedSurfaceIsRefusedWithAThresholdThatKeepsTheJoinsSmall() {
    String refusal =
        assertThrows(LimitException.class, planner(SPHERE, ENDLESS, 8000, 8000, 8000)::plan)
            .getMessage();

    assertThat(refusal).contains("Some 30,000 of the 30,000 points would reach one join");
    double advised =
        Double.parseDouble(refusal.replaceFirst(".*Pass threshold\\(([^,]+)\\),.*", "$1"));
    assertThat(advised).isGreaterThan(0.03);
    TiledAlpha tiles = TiledAlpha.of(planner(SPHERE, advised, 8000, 8000, 8000), 1);
    assertThat(fullestJoin(tiles, SPHERE)).isBetween(2000, 8000);
  }

  @Test
  void aSolidOfAsManyPointsIsTakenByJoinsThatHoldHalfOfIt() {
    Random random = new Random(1);
    double[][] cube =
        Stream.generate(() -> random.doubles(3).toArray()).limit(POINTS).toArray(double[][]::new);
    assertThat(fullestJoin(TiledAlpha.of(planner(cube, ENDLESS, 8000, 8000, 15_000), 1), cube))
        .isLessThan(15_000);
  }

  @Test
  void joinsAreAsWideAsFitsAndKeepsTheTasksBusy() {
    TileTree tree = TileTree.TILE;
    for (int depth = 0; depth < 4; depth++) {
      tree = TileTree.split(0, 0, tree, tree);
    }
    long[] loads = new long[16];
    Arrays.fill(loads, 100_000);

    assertThat(new TiledAlpha(null, tree, 2_000_000, 1).after(0, loads).nodes()).isOne();
    assertThat(new TiledAlpha(null, tree, 2_000_000, 2).after(0, loads).nodes()).isEqualTo(2);
    assertThat(new TiledAlpha(null, tree, 0, 1).after(0, loads).nodes()).isEqualTo(8);
    BottomUpJob.Level four = new TiledAlpha(null, tree, 700_000, 1).after(0, loads);
    assertThat(four.number()).isEqualTo(2);
    assertThat(four.parents()).containsExactly(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
  }

  @Test
  void aSurfaceThatFitsOneTileIsNotCut() {
    assertThat(planner(SPHERE, ENDLESS, POINTS, 8000, POINTS).plan().tiles()).isOne();
  }

  private static TilePlanner planner(
      double[][] points, double threshold, int most, int usual, int joined) {
    Tilings tilings = new Tilings(points, PeriodicCell.none(3), threshold, 0, 2);
    return new TilePlanner(tilings.sample(), tilings.settings(), most, usual, joined, usual);
  }

  /** Runs all the nodes, and returns the greatest load of a join. */
  private static int fullestJoin(TiledAlpha tiles, double[][] points) {
    List<Remainder> nodes = new ArrayList<>(Collections.nCopies(tiles.leaves(), null));
    tiles.deal(
        DegenerateClouds.flat(points),
        points.length,
        (own, tile) -> nodes.set(tile, tiles.leaf(tile, List.of(own).iterator(), rows -> {})));
    int fullest = 0;
    for (int done = 0; nodes.size() > 1; ) {
      List<Remainder> below = List.copyOf(nodes);
      BottomUpJob.Level level = tiles.after(done, below.stream().mapToLong(tiles::load).toArray());
      done = level.number();
      nodes.clear();
      for (int node = 0; node < level.nodes(); node++) {
        int parent = node;
        List<Remainder> own =
            IntStream.range(0, below.size())
                .filter(child -> level.parents()[child] == parent)
                .mapToObj(below::get)
                .toList();
        fullest = Math.max(fullest, own.stream().mapToInt(Remainder::load).sum());
        nodes.add(tiles.join(done, own, rows -> {}));
      }
    }
    return fullest;
  }
}
