package io.divcover.landmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.metric.MetricSpace;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.testing.DegenerateClouds;
import io.divcover.testing.ScatteredCloud;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GridLandmarksTest {
  @Property(seed = "1", tries = 150)
  void theCellsAreThoseOfTheFinestGridThatFitsHoweverThePointsAreSplit(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(3);
    int most = 8 + random.nextInt(150);
    double[][] points = DegenerateClouds.any(random).points(random, 1 + random.nextInt(900), width);
    MetricSpace space = MetricSpace.named("euclidean", width);
    GridLandmarks found =
        GridLandmarks.of(ScatteredCloud.of(space, points, random), GridSize.atMost(most, null));
    Map<List<Double>, Double> expected = new HashMap<>();
    for (List<double[]> cell : literalCells(points, most)) {
      double[] lowest =
          Collections.min(cell, Comparator.comparingDouble(p -> Grid.rank(Arrays.copyOf(p, 3), 0)));
      expected.put(new DoubleArrayList(lowest), (double) cell.size());
      assertThat(cell).allMatch(point -> space.distance(point, lowest) <= found.radius());
    }
    assertThat(counts(found, width)).isEqualTo(expected);
    assertThat(found.radius())
        .isEqualTo(
            GridLandmarks.of(MemoryCloud.of(space, points), GridSize.atMost(most, null)).radius());
    assertThat(found.radius() == 0)
        .isEqualTo(Arrays.stream(points).map(Arrays::toString).distinct().count() <= most);
  }

  @Test
  void oneLandmarkCanStandForAllSignsAndMagnitudes() {
    double[][] points = {{-1e300, 4.9e-324}, {1e300, -1}, {0, 0}, {-0.0, 0}, {-1, -1e-300}};
    PointCloud cloud = MemoryCloud.of(MetricSpace.named("euclidean", 2), points);
    for (int most = 1; most <= 4; most++) {
      double[] counts = GridLandmarks.of(cloud, GridSize.atMost(most, null)).counts();
      assertThat(counts.length).isBetween(1, most);
      assertThat(Arrays.stream(counts).sum()).isEqualTo(5);
    }
    assertThat(GridLandmarks.of(cloud, GridSize.atMost(1, null)).radius())
        .isGreaterThanOrEqualTo(1e300);
    assertThat(GridLandmarks.of(cloud, GridSize.atMost(4, "too many")).radius()).isZero();
    assertThatThrownBy(() -> GridLandmarks.of(cloud, GridSize.atMost(3, "too many")))
        .hasMessage("too many");
  }

  private static Map<List<Double>, Double> counts(GridLandmarks landmarks, int width) {
    Map<List<Double>, Double> counts = new HashMap<>();
    for (int i = 0; i < landmarks.counts().length; i++) {
      counts.put(new DoubleArrayList(landmarks.points(), i * width, width), landmarks.counts()[i]);
    }
    return counts;
  }

  /** Halves one axis after another, for as long as few enough cells are occupied. */
  private static Collection<List<double[]>> literalCells(double[][] points, int most) {
    int width = points[0].length;
    int[] exponents = new int[width];
    Arrays.fill(exponents, 30);
    Collection<List<double[]>> finest = List.of();
    for (int step = 0; step < 140 * width; step++) {
      Map<List<Double>, List<double[]>> cells = new HashMap<>();
      for (double[] point : points) {
        List<Double> cell =
            IntStream.range(0, width)
                .mapToObj(
                    axis ->
                        Math.copySign(
                            Math.floor(Math.scalb(Math.abs(point[axis]), -exponents[axis])),
                            point[axis]))
                .toList();
        cells.computeIfAbsent(cell, unused -> new ArrayList<>()).add(point);
      }
      if (cells.size() > most) {
        break;
      }
      finest = cells.values();
      exponents[step % width]--;
    }
    return finest;
  }
}
