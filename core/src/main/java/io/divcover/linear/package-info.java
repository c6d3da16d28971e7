/** Eigenvectors of symmetric matrices, by EJML. Internal. */
package io.divcover.linear;
