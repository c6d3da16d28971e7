package io.divcover.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.cover.tree.Division;
import io.divcover.cover.tree.Region;
import io.divcover.cover.tree.SplitTree;
import io.divcover.metric.MetricSpace;
import io.divcover.points.MemoryCloud;
import io.divcover.testing.LiteralCover;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.ScatteredCloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DivisiveCoverTest {
  @Property(seed = "1", tries = 30)
  void indexedBlocksGiveTheMembersOfAlgorithmOne(@ForAll long seed, @ForAll boolean decision) {
    Random random = new Random(seed);
    String metric = RandomClouds.METRICS.get(random.nextInt(decision ? 4 : 6));
    double[][] points = RandomClouds.under(metric, random, decision ? 5000 : 500);
    MetricSpace space = MetricSpace.named(metric, points[0].length);
    Divider divider = decision ? Divider.decision(0.05) : Divider.ellipsoid(0.05, true);
    double resolution = decision ? 0.15 : 0.45;

    SplitTree tree =
        DivisiveCover.of(ScatteredCloud.of(space, points, random), divider, resolution, 10_000)
            .tree();

    assertThat(IntStream.range(0, tree.members()).mapToDouble(tree::value).sorted().toArray())
        .isEqualTo(new LiteralCover(space, points, decision, 0.05, resolution).values());
  }

  /** Members of so many points take their faces from their parents where they can. */
  @Property(seed = "5", tries = 12)
  void largeMembersHaveTheBoxesOfAlgorithmOne(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int d) {
    Random random = new Random(seed);
    double[][] points = RandomClouds.any(random, 30_000, d);
    MetricSpace space = MetricSpace.named("euclidean", d);
    double resolution = 0.13 * d;

    SplitTree tree =
        DivisiveCover.of(
                ScatteredCloud.of(space, points, random), Divider.decision(0.2), resolution, 10_000)
            .tree();

    assertThat(IntStream.range(0, tree.members()).mapToDouble(tree::value).sorted().toArray())
        .isEqualTo(new LiteralCover(space, points, true, 0.2, resolution).values());
  }

  /** A subset lies in neither child only if it has a point outside each, so pairs decide it. */
  @Property(seed = "2", tries = 60)
  void everySubsetNoWiderThanTheGapLiesInOneChild(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 2) int method) {
    Random random = new Random(seed);
    String metric = RandomClouds.METRICS.get(random.nextInt(method == 0 ? 4 : 6));
    double[][] points = RandomClouds.under(metric, random, 120);
    MetricSpace space = MetricSpace.named(metric, points[0].length);
    double delta = 0.05 + 0.4 * random.nextDouble();
    Divider divider = method == 0 ? Divider.decision(delta) : Divider.ellipsoid(delta, method == 1);
    SplitTree tree = DivisiveCover.of(MemoryCloud.of(space, points), divider, 0, 12).tree();

    List<List<double[]>> members = new ArrayList<>(List.of(List.of(points)));
    for (int step = 0; step < tree.steps(); step++) {
      List<double[]> member = members.get(tree.divided(step));
      Division division = tree.division(step);
      List<double[]> left = within(space, member, division.left());
      List<double[]> right = within(space, member, division.right());
      members.addAll(List.of(left, right));
      double diameter = 0;
      double closestSplit = Double.POSITIVE_INFINITY;
      for (double[] x : member) {
        for (double[] y : left.contains(x) ? List.<double[]>of() : member) {
          closestSplit =
              right.contains(y) ? closestSplit : Math.min(closestSplit, space.distance(x, y));
        }
        for (double[] y : member) {
          diameter = Math.max(diameter, space.distance(x, y));
        }
      }
      assertThat(closestSplit).isFinite().isGreaterThan(division.gap() * (1 - 1e-12));
      assertThat(tree.value(tree.divided(step))).isGreaterThanOrEqualTo(diameter);
    }
  }

  @Property(seed = "3", tries = 40)
  void cellsGiveTheFinestCoverWithinTheirNumber(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int cells) {
    double[][] points = RandomClouds.any(new Random(seed), 400, 2);
    MetricSpace space = MetricSpace.named("chebyshev", 2);
    SplitTree tree =
        DivisiveCover.of(MemoryCloud.of(space, points), Divider.decision(0.1), 0, cells).tree();

    double finer = tree.floor() / tree.value(0) * (1 - 1e-9);
    assertThat(tree.cells()).isLessThanOrEqualTo(cells);
    assertThat(new LiteralCover(space, points, true, 0.1, finer).values().length / 2 + 1)
        .isGreaterThan(cells);
  }

  @Property(seed = "4", tries = 40)
  void leavesStayWithinThePapersBound(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int d) {
    Random random = new Random(seed);
    double delta = 0.05 + 0.3 * random.nextDouble();
    double resolution = 0.2 + 0.7 * random.nextDouble();
    MemoryCloud cloud =
        MemoryCloud.of(MetricSpace.named("chebyshev", d), RandomClouds.any(random, 2000, d));

    int cells = DivisiveCover.of(cloud, Divider.decision(delta), resolution, 99_999).tree().cells();

    double k = Math.ceil(Math.log(resolution) / Math.log((1 + delta) / 2));
    assertThat((double) cells).isLessThanOrEqualTo(Math.pow(2, k * d));
  }

  @Test
  void membersTooLargeToGatherTogetherStillGetExactPairs() {
    // In 4,000 dimensions only 1,000 points may be gathered at once.
    double[][] ring = RandomClouds.sphere(new Random(7), 700, 2, 0);
    double[][] wide = Arrays.stream(ring).map(p -> Arrays.copyOf(p, 4000)).toArray(double[][]::new);
    MetricSpace space = MetricSpace.named("euclidean", 4000);

    SplitTree tree =
        DivisiveCover.of(MemoryCloud.of(space, wide), Divider.ellipsoid(0.2, true), 0.999, 4)
            .tree();

    SplitTree flat =
        DivisiveCover.of(
                MemoryCloud.of(MetricSpace.named("euclidean", 2), ring),
                Divider.ellipsoid(0.2, true),
                0.999,
                4)
            .tree();
    assertThat(IntStream.range(0, tree.members()).mapToDouble(tree::value).toArray())
        .isEqualTo(IntStream.range(0, flat.members()).mapToDouble(flat::value).toArray());
  }

  private static List<double[]> within(MetricSpace space, List<double[]> points, Region region) {
    return points.stream().filter(point -> region.holds(space, point, 0)).toList();
  }
}
