/** Time series as clouds: delay embedding across partitions. Internal. */
package io.divcover.spark.series;
