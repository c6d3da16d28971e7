/** Distance matrices and edge lists, which are read on the driver. Internal. */
package io.divcover.input.matrix;
