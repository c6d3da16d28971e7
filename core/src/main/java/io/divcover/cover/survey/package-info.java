/**
 * What one pass measures in many members at once: bounding boxes, sweeps and farthest pairs.
 * Internal.
 */
package io.divcover.cover.survey;
