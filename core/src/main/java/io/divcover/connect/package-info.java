/**
 * Runs on a DataFrame that can only be reached by queries, as over Spark Connect. The folds travel
 * to the workers as bytes, and nothing is cached there. Internal.
 *
 * <p>It keeps to the limits that Databricks documents for serverless compute:
 *
 * <ul>
 *   <li>No {@code cache}, {@code persist} or {@code checkpoint}: None is used.
 *   <li>Hardly any Spark settings: None is set. It asks for {@code spark.master}, and takes a
 *       refusal to mean a cluster.
 *   <li>1 GB for a worker: A worker's Java has a heap of 512 MB. A group that needs more runs on
 *       the client.
 *   <li>128 MB for a message: Answers travel in rows of 4 kB. They are merged by up to 64 workers
 *       and then by 4, so the client gets four however many partitions there are. It gets one for
 *       each group.
 *   <li>No appends or random writes on a volume: Each file is written once, from start to end.
 * </ul>
 */
package io.divcover.connect;
