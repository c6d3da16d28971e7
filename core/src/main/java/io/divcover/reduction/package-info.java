/** From a filtration to its barcode and cycles: prime fields, columns and cohomology. Internal. */
package io.divcover.reduction;
