/**
 * The Delaunay triangulation of points in the plane or in space, by exact tests. Internal.
 *
 * <p><em>The triangulation</em> is Delaunay's, by incremental insertion. Its tests are exact, and
 * ties are broken by a symbolic perturbation, so lattices and flat, collinear or cospherical points
 * are no special cases. The two Java libraries for this do not fit. Tinfour is for the plane only.
 * The Mines toolkit's {@code TetMesh} takes {@code float} coordinates, which lose the centimetres
 * of a map, perturbs them, and keeps an object per tetrahedron.
 *
 * <p>In a cloud with detail below 10⁻⁴⁸ of its width, each test scales its own simplex to stay
 * within the range of a double.
 */
package io.divcover.delaunay;
