package io.divcover.analysis;

import java.io.Serializable;
import java.util.List;

/**
 * The shape of a cloud: the features that stand out from sampling noise, by the rule in {@code
 * docs/method.md}. Whether one is proven is another matter, which its bar tells.
 *
 * @param bars their positions in the barcode, ascending
 * @param width about the largest distance between two points
 */
public record Outline(List<Integer> bars, double width) implements Serializable {}
