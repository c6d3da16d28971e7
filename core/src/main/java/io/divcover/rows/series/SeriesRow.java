package io.divcover.rows.series;

import java.io.Serializable;

/**
 * One row of a series.
 *
 * @param series its group's keys as one text
 * @param time null if it has none that can be read
 * @param values null for a bad row
 * @param keys those of its group, then its time as it was given, then its id if that is another
 *     column. A run that names no row may leave out the last two.
 */
public record SeriesRow(String series, Moment time, double[] values, String[] keys)
    implements Serializable {}
