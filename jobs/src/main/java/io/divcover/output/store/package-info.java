/** The files of a run's folder, written and read back. Internal. */
package io.divcover.output.store;
