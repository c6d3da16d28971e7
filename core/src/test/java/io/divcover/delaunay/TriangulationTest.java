package io.divcover.delaunay;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.limits.Workers;
import io.divcover.testing.DegenerateClouds;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.TextbookCech;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TriangulationTest {
  /** A triangulation whose every facet is locally Delaunay is Delaunay. */
  @Property(seed = "1", tries = 120)
  void simplicesHaveVolumeFitTogetherAndHaveEmptySpheres(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(3);
    assertDelaunay(DegenerateClouds.any(random).points(random, 1 + random.nextInt(50), width));
  }

  @Property(seed = "3", tries = 40)
  void itIsDelaunayAmongNumbersOfAnyMagnitude(@ForAll long seed) {
    Random random = new Random(seed);
    assertDelaunay(
        DegenerateClouds.any(random)
            .withFarRows(random, 1 + random.nextInt(16), 1 + random.nextInt(3)));
  }

  private static void assertDelaunay(double[][] points) {
    int width = points[0].length;
    Vertices vertices = new Vertices(DegenerateClouds.flat(points), width);
    Triangulation mesh =
        Triangulation.of(vertices, new BitSet(), new Workers(2), (inserted, simplices) -> {});
    Set<Integer> used = new HashSet<>();
    int outer = 0;
    for (int simplex = 0; simplex < mesh.count(); simplex++) {
      int[] four = new int[4];
      mesh.corners(simplex, four);
      int[] corners = Arrays.copyOf(four, mesh.size());
      Arrays.stream(corners).forEach(used::add);
      assertThat(Arrays.stream(corners).map(vertices::rank).toArray()).isSorted();
      if (!mesh.isPositive(simplex)) {
        IntArrays.swap(corners, 0, 1);
      }
      assertThat(sign(vertices, corners)).isPositive();
      for (int side = 4 * simplex; side < 4 * simplex + mesh.size(); side++) {
        int mirror = mesh.mirror(side);
        if (mirror == Triangulation.NONE) {
          outer++;
        } else if (mirror > side) {
          assertThat(mesh.mirror(mirror)).isEqualTo(side);
          assertThat(facet(mesh, mirror)).isEqualTo(facet(mesh, side));
          int[] lifted = Arrays.copyOf(corners, corners.length + 1);
          lifted[corners.length] = mesh.corner(mirror);
          assertThat(sign(vertices, lifted)).isNotNegative();
        }
      }
    }
    assertThat(outer).isEqualTo(mesh.size());
    assertThat(used).hasSize(vertices.count() + mesh.size());
    assertThat(vertices.count())
        .isEqualTo(Arrays.stream(points).map(Arrays::toString).distinct().count());
  }

  @Property(seed = "2", tries = 40)
  void theNumberingIsIndependentOfTheOrderOfThePoints(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = DegenerateClouds.any(random).points(random, 200, 3);
    Vertices shuffled =
        new Vertices(DegenerateClouds.flat(RandomClouds.shuffled(random, points)), 3);
    assertThat(shuffled.xyz).isEqualTo(new Vertices(DegenerateClouds.flat(points), 3).xyz);
  }

  private static int[] facet(Triangulation mesh, int side) {
    int[] facet = new int[3];
    mesh.facet(side, facet);
    return Arrays.copyOf(facet, mesh.size() - 1);
  }

  /**
   * The sign of a simplex's volume; given one more vertex, the sign of the volume of its lift to
   * the paraboloid.
   */
  private static int sign(Vertices vertices, int[] simplex) {
    BigDecimal[][] rows = new BigDecimal[simplex.length - 1][simplex.length - 1];
    for (int row = 0; row < rows.length; row++) {
      BigDecimal square = BigDecimal.ZERO;
      for (int axis = 0; axis < vertices.dimensions(); axis++) {
        rows[row][axis] =
            new BigDecimal(vertices.coordinate(simplex[row + 1], axis))
                .subtract(new BigDecimal(vertices.coordinate(simplex[0], axis)));
        square = square.add(rows[row][axis].pow(2));
      }
      Arrays.fill(rows[row], vertices.dimensions(), rows.length, square);
    }
    return TextbookCech.determinant(rows).signum();
  }
}
