/**
 * A cloud on Spark: batches of coordinates to a cached RDD of blocks, and queries as tree-shaped
 * aggregations. Internal.
 */
package io.divcover.spark;
