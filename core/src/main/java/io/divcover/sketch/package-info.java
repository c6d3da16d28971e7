/** Sketches: what one read leaves of a cloud, in a form that merges and can be analysed. */
package io.divcover.sketch;
