package io.divcover.complex.alpha;

import io.divcover.delaunay.Triangulation;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Progress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleFunction;

/** What an alpha complex takes, and the refusal of one that is too large. Internal. */
public final class AlphaLimits {
  /** An estimate, for each cell, of all that the filtration, its reduction and its bars hold. */
  private static final int CELL_BYTES = 300;

  /** Cells per point of evenly spread points. */
  private static final double USUAL_TETRAHEDRA = 6.8;

  private static final double USUAL_TRIANGLES = 2;

  private final Vertices vertices;

  /** From a number of points that would do, to the advice that leads there. */
  private final DoubleFunction<String> fewer;

  AlphaLimits(Vertices vertices, DoubleFunction<String> fewer) {
    this.vertices = vertices;
    this.fewer = fewer;
  }

  /** The memory for each landmark of a usual cloud with so many coordinates. */
  public static double bytesPerLandmark(int coordinates) {
    return CELL_BYTES * (coordinates == 3 ? USUAL_TETRAHEDRA : USUAL_TRIANGLES);
  }

  /** Advises somewhat fewer landmarks than a number, rounded down to two digits. */
  public static String fewerThan(double landmarks) {
    BigDecimal fewer =
        new BigDecimal(Math.max(1, Math.floor(0.9 * landmarks)))
            .round(new MathContext(2, RoundingMode.DOWN));
    return "Pass --landmarks " + fewer.toPlainString();
  }

  String remedy(double share) {
    return fewer.apply(share * vertices.count());
  }

  /** Triangulates, and reserves the memory of all that follows. */
  Triangulation triangulate(MemoryBudget budget, Progress progress) {
    budget.expect(bytesPerLandmark(vertices.dimensions()) * vertices.count() / 2);
    Triangulation mesh =
        Triangulation.of(
            vertices,
            (inserted, cells) -> {
              progress.working("triangulate", (double) inserted / vertices.count());
              refuseQuadratic(inserted, cells);
              // The cells per point only grow, once the far corners no longer weigh.
              budget.expect(
                  (double) CELL_BYTES
                      * cells
                      * (inserted < 5000 ? 1 : 0.9 * vertices.count() / inserted));
            });
    budget.reserve((long) CELL_BYTES * mesh.count());
    return mesh;
  }

  private void refuseQuadratic(int inserted, int cells) {
    if (cells > Limits.FREE_TETRAHEDRA + (long) Limits.TETRAHEDRA_PER_POINT * inserted) {
      throw new LimitException(
          "The triangulation grows with the square of the points, as it does for two skew lines: the first %s make %s tetrahedra. %s, or use rips."
              .formatted(
                  Limits.count(inserted),
                  Limits.count(cells),
                  fewer.apply(Math.sqrt(2.0 * Limits.FREE_TETRAHEDRA))));
    }
  }
}
