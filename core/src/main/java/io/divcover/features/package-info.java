/** From a barcode to vectors of a fixed length, for a model. Internal. */
package io.divcover.features;
