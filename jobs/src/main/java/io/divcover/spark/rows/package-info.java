/** From a result back to the input's rows: their ids, and their labels. Internal. */
package io.divcover.spark.rows;
