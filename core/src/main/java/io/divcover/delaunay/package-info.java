/** The Delaunay triangulation of points in the plane or in space, by exact tests. Internal. */
package io.divcover.delaunay;
