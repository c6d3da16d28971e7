package io.divcover.sketch;

import io.divcover.limits.Limits;
import io.divcover.run.Totals;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a sketch's file holds, and what its user should know. Internal.
 *
 * @param skippedRows the bad rows that were left out
 * @param parts the fingerprint of each read that went into it, ascending
 * @param notices they are not stored
 */
public record SketchedInput(
    SketchSchema schema,
    GroupSketches groups,
    long skippedRows,
    List<Long> parts,
    List<String> notices) {
  /** The result of one read, with notices about its input. */
  public static SketchedInput of(
      SketchSchema schema, GroupSketches groups, long skippedRows, List<String> notices) {
    List<String> all = new ArrayList<>(notices);
    Totals.skipWarning(skippedRows, groups.points()).ifPresent(all::add);
    return new SketchedInput(schema, groups, skippedRows, List.of(groups.fingerprint()), all);
  }

  /** What the command prints. */
  public String summary() {
    return "Sketched %s in %s%s%s.\n"
        .formatted(
            Limits.count(groups.points(), "point"),
            Limits.count(schema.columns().size(), "coordinate"),
            schema.keyColumns().isEmpty()
                ? ""
                : " and " + Limits.count(groups.keys().size(), "group"),
            parts.size() == 1 ? "" : ", from " + Limits.count(parts.size(), "read"));
  }
}
