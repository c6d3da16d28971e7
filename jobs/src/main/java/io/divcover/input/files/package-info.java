/** The files behind an input, and their bytes. Internal. */
package io.divcover.input.files;
