/**
 * The barcode and the diagram as SVG files, and the markup, axes and colours of all figures.
 * Internal.
 */
package io.divcover.report.drawing;
