/** What Parquet files say of themselves, and a reader of their plain numbers. Internal. */
package io.divcover.input.parquet;
