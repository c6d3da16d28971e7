/** The alpha filtration, which has the Čech barcode of points in the plane or in space. */
package io.divcover.complex.alpha;
