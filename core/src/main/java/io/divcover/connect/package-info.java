/**
 * Runs on a DataFrame that can only be reached by queries, as over Spark Connect. The folds travel
 * to the workers as bytes, and nothing is cached there. Internal.
 */
package io.divcover.connect;
