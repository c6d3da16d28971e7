package io.divcover.complex.alpha;

import io.divcover.delaunay.Triangulation;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Progress;
import io.divcover.limits.Shortage;
import io.divcover.limits.Shortage.Resource;
import io.divcover.limits.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.function.DoubleFunction;

/** What an alpha complex takes, and the refusal of one that is too large. Internal. */
public final class AlphaLimits {
  /**
   * An estimate, for each triangle or tetrahedron, of all that the filtration, its reduction and
   * its bars hold.
   */
  private static final int SIMPLEX_BYTES = 300;

  /** Triangles or tetrahedra per point of evenly spread points. */
  private static final double USUAL_TETRAHEDRA = 6.8;

  private static final double USUAL_TRIANGLES = 2;

  private final Vertices vertices;
  private final BitSet leftOut;

  /** Takes a number of points that would fit, and gives the change that leads to it. */
  private final DoubleFunction<Change> fewer;

  AlphaLimits(Vertices vertices, BitSet leftOut, DoubleFunction<Change> fewer) {
    this.vertices = vertices;
    this.leftOut = leftOut;
    this.fewer = fewer;
  }

  /** The memory for each landmark of a usual cloud with so many coordinates. */
  public static double bytesPerLandmark(int coordinates) {
    return SIMPLEX_BYTES * (coordinates == 3 ? USUAL_TETRAHEDRA : USUAL_TRIANGLES);
  }

  /** Somewhat fewer landmarks than a number, rounded down to two digits. */
  public static Change fewerThan(double landmarks) {
    BigDecimal fewer =
        new BigDecimal(Math.max(1, Math.floor(0.9 * landmarks)))
            .round(new MathContext(2, RoundingMode.DOWN));
    return Change.to(Parameter.LANDMARKS, fewer.doubleValue());
  }

  /** Triangulates, and reserves the memory of all that follows. */
  Triangulation triangulate(MemoryBudget budget, Workers workers, Progress progress) {
    int points = vertices.count() - leftOut.cardinality();
    budget.expect(bytesPerLandmark(vertices.dimensions()) * points / 2);
    Triangulation mesh =
        Triangulation.of(
            vertices,
            leftOut,
            workers,
            (inserted, simplices) -> {
              progress.working("triangulate", (double) inserted / points);
              refuseQuadratic(inserted, simplices);
              // After the first few thousand points the simplices per point no longer fall, so the
              // total can be projected.
              budget.expect(
                  (double) SIMPLEX_BYTES
                      * simplices
                      * (inserted < 5000 ? 1 : 0.9 * points / inserted));
            });
    budget.reserve((long) SIMPLEX_BYTES * mesh.count());
    return mesh;
  }

  private void refuseQuadratic(int inserted, int simplices) {
    long most = Limits.FREE_TETRAHEDRA + (long) Limits.TETRAHEDRA_PER_POINT * inserted;
    if (simplices > most) {
      Change fits = fewer.apply(Math.sqrt(2.0 * Limits.FREE_TETRAHEDRA));
      throw LimitException.of(
          Shortage.of(Resource.TETRAHEDRA, simplices, (double) most, fits)
              .at(Parameter.POINTS, inserted));
    }
  }
}
