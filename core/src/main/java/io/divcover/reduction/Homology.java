package io.divcover.reduction;

import io.divcover.persistence.Barcode;
import java.util.Map;

/**
 * What reducing a filtration gives. Internal.
 *
 * @param barcode its bars, none of them marked certain yet
 * @param cycles a cycle on the filtration's vertices for each located bar, by the bar's position
 */
public record Homology(Barcode barcode, Map<Integer, Chain> cycles) {}
