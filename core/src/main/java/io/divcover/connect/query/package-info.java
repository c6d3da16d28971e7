/** What Python and Java carry out on a DataFrame for the core, and its columns as SQL. Internal. */
package io.divcover.connect.query;
