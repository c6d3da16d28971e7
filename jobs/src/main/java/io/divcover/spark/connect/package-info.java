/** The way to a DataFrame of Spark Connect, which uses only what its Java client has. Internal. */
package io.divcover.spark.connect;
