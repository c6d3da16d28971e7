/**
 * From a cloud and its settings to a barcode with its guarantee, without Spark. Public API, but for
 * what is marked internal.
 */
package io.divcover.analysis;
