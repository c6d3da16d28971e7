/** What Parquet files say of themselves, and what Spark needs to be told to read them. Internal. */
package io.divcover.input.parquet;
