/**
 * Filtrations, a folder each. Here are the two nerves that are built from sets of points. {@code
 * FilteredCover} is public API; the rest is internal.
 */
package io.divcover.complex;
