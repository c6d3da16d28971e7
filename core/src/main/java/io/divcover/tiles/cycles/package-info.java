/** Finds the cycles of an exact run's bars afterwards, among the points round their places. */
package io.divcover.tiles.cycles;
