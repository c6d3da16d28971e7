/** A stage of an MLlib pipeline, from a cloud in each row to a vector. */
package io.divcover.ml;
