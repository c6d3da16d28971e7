/** The formats of scans and meshes, whose headers say where the points are. Internal. */
package io.divcover.input.geometry;
