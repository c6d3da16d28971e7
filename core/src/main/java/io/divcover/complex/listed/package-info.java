/** Filtrations that are given as a list of all their simplices. Internal. */
package io.divcover.complex.listed;
