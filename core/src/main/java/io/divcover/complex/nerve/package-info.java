/** The filtered nerve of a divisive cover, from the signatures of its points. Internal. */
package io.divcover.complex.nerve;
