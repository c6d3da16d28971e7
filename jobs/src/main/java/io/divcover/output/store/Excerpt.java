package io.divcover.output.store;

import io.divcover.analysis.Settings;
import java.util.List;
import java.util.Map;

/**
 * One part of each group of a stored run, read without the rest.
 *
 * @param groups by their keys, in the run's order; without key columns, one under the empty list
 * @param failures the reason of each group that has no such part
 */
public record Excerpt<T>(
    Settings settings,
    List<String> columns,
    List<String> keyColumns,
    Map<List<String>, T> groups,
    Map<List<String>, String> failures) {}
