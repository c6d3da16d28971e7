package io.divcover.analysis;

import java.io.Serializable;

/**
 * What {@link Settings#barcode()} picked for a cloud.
 *
 * @param settings give the same barcode
 * @param offsetAbove no feature of the points lasts this long above their threshold; 0 without one
 */
public record Pick(Settings settings, double offsetAbove) implements Serializable {}
