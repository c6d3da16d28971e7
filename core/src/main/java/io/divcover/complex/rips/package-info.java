/** The Vietoris–Rips filtration, whose simplices are enumerated and never stored. Internal. */
package io.divcover.complex.rips;
