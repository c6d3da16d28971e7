/** Records of a fixed size behind a header, and NumPy's files of them. Internal. */
package io.divcover.input.binary;
