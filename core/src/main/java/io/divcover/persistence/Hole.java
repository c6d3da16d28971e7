package io.divcover.persistence;

import java.io.Serializable;

/**
 * Where a loop or a void of an alpha complex is.
 *
 * @param bar the bar's position in its barcode
 * @param centre where it closes last: the centre of an empty ball whose diameter is the bar's death
 * @param volume what its wall encloses: an area in the plane, and NaN for a loop in space
 */
public record Hole(int bar, double[] centre, double volume) implements Serializable {}
