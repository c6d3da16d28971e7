package io.divcover.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.divcover.limits.LimitException;
import io.divcover.metric.PeriodicCell;
import io.divcover.testing.DegenerateClouds;
import io.divcover.testing.RandomClouds;
import io.divcover.tiles.node.Remainder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TilePlannerTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;
  private static final int POINTS = 30_000;
  private static final double[][] SPHERE = RandomClouds.sphere(new Random(1), POINTS, 3, 0);

  @Test
  void tilesOfAClusteredCloudHaveEvenLoads() {
    double[][] points = DegenerateClouds.CLUSTERS.points(new Random(1), 20_000, 3);
    TiledAlpha tiles = TiledAlpha.of(planner(points, ENDLESS, 1000, 1000, 20_000));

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
    TiledAlpha tiles = TiledAlpha.of(planner(SPHERE, advised, 8000, 8000, 8000));
    assertThat(fullestJoin(tiles, SPHERE)).isBetween(2000, 8000);
  }

  @Test
  void aSolidOfAsManyPointsIsTakenByJoinsThatHoldHalfOfIt() {
    Random random = new Random(1);
    double[][] cube =
        Stream.generate(() -> random.doubles(3).toArray()).limit(POINTS).toArray(double[][]::new);
    assertThat(fullestJoin(TiledAlpha.of(planner(cube, ENDLESS, 8000, 8000, 15_000)), cube))
        .isLessThan(15_000);
  }

  @Test
  void aSurfaceThatFitsOneTileIsNotCut() {
    assertThat(planner(SPHERE, ENDLESS, POINTS, 8000, POINTS).plan().tiles()).isOne();
  }

  private static TilePlanner planner(
      double[][] points, double threshold, int most, int usual, int joined) {
    Tilings tilings = new Tilings(points, PeriodicCell.none(3), threshold, 0, 2);
    return new TilePlanner(tilings.sample(), tilings.settings(), most, usual, joined);
  }

  /** Runs a tree whose tiles are all equally deep. */
  private static int fullestJoin(TiledAlpha tiles, double[][] points) {
    List<Remainder> level =
        new ArrayList<>(Stream.<Remainder>generate(() -> null).limit(tiles.levels()[0]).toList());
    tiles.deal(
        DegenerateClouds.flat(points),
        points.length,
        (own, tile) -> level.set(tile, tiles.leaf(tile, List.of(own).iterator(), rows -> {})));
    int fullest = 0;
    for (int height = 1; height < tiles.levels().length; height++) {
      List<Remainder> below = List.copyOf(level);
      level.clear();
      int children = below.size() / tiles.levels()[height];
      for (int first = 0; first < below.size(); first += children) {
        List<Remainder> own = below.subList(first, first + children);
        fullest = Math.max(fullest, own.stream().mapToInt(Remainder::load).sum());
        level.add(tiles.join(height, own, rows -> {}));
      }
    }
    return fullest;
  }
}
