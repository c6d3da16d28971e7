package io.divcover.linear;

import io.divcover.limits.Cancellation;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Some eigenvalues of a symmetric matrix, the largest first, and their eigenvectors. A matrix that
 * is too large to decompose gives its leading ones by subspace iteration: multiply a {@link
 * #randomBasis} by it, make the result {@link #orthonormal}, repeat, and take the pairs {@link
 * #within} that basis.
 *
 * @param vectors a column of length 1 for each value
 */
public record Eigenpairs(double[] values, DMatrixRMaj vectors) {
  /** All those of a symmetric matrix, which is overwritten. */
  public static Eigenpairs of(DMatrixRMaj symmetric) {
    Cancellation.check();
    int size = symmetric.numRows;
    EigenDecomposition_F64<DMatrixRMaj> all = DecompositionFactory_DDRM.eig(size, true, true);
    if (!all.decompose(symmetric)) {
      throw new IllegalStateException("The eigenvalues of a symmetric matrix did not converge.");
    }
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -all.getEigenvalue(i).real))
            .mapToInt(i -> i)
            .toArray();
    double[] values = new double[size];
    DMatrixRMaj vectors = new DMatrixRMaj(size, size);
    for (int rank = 0; rank < size; rank++) {
      values[rank] = all.getEigenvalue(order[rank]).real;
      CommonOps_DDRM.insert(all.getEigenVector(order[rank]), vectors, 0, rank);
    }
    return new Eigenpairs(values, vectors);
  }

  /**
   * The best approximations within the span of an orthonormal basis, by Rayleigh and Ritz.
   *
   * @param image the matrix times the basis
   */
  public static Eigenpairs within(DMatrixRMaj basis, DMatrixRMaj image) {
    Eigenpairs small = of(CommonOps_DDRM.multTransA(basis, image, null));
    return new Eigenpairs(small.values, CommonOps_DDRM.mult(basis, small.vectors, null));
  }

  /** Columns in general position, which are the same in every run. */
  public static DMatrixRMaj randomBasis(int rows, int columns) {
    double[] entries = new SplittableRandom(1).doubles((long) rows * columns, -1, 1).toArray();
    return DMatrixRMaj.wrap(rows, columns, entries);
  }

  /** As many orthonormal columns, whose span holds those given. */
  public static DMatrixRMaj orthonormal(DMatrixRMaj columns) {
    Cancellation.check();
    QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    // This gives false for dependent columns, whose Q is orthonormal all the same.
    qr.decompose(columns);
    return qr.getQ(null, true);
  }
}
