/** One analysis per group, and labelling rows with the cells of their group's cover. Internal. */
package io.divcover.spark.groups;
