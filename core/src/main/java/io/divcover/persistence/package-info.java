/**
 * Barcodes and the distances between them. {@link io.divcover.persistence.Bar} and {@link
 * io.divcover.persistence.Barcode} are public API; the rest is internal.
 */
package io.divcover.persistence;
