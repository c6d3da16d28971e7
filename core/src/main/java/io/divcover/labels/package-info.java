/**
 * From a run's landmarks back to any point: the nearest one, its piece, and its angles. Internal.
 */
package io.divcover.labels;
