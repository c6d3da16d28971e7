/** Sketches by DataFrame operations alone, for workers that cannot load Java. Internal. */
package io.divcover.connect.sql;
