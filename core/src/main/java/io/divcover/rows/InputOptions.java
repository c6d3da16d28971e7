package io.divcover.rows;

import io.divcover.limits.BadInputException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * How to read an input.
 *
 * @param format a format's name, or null to detect it
 * @param columns names or 1-based positions; empty for every coordinate column
 * @param groupBy names or 1-based positions of the key columns, which are never coordinates
 * @param skipBadRows whether a row with a missing or non-finite coordinate is counted and left out
 * @param classes the classes of LAS points to read; empty for all
 * @param geographic whether the coordinates are to be a latitude and a longitude, in that order
 * @param aside columns that are neither coordinates nor keys: those of {@code --id} and {@code
 *     --order-by}
 * @param atoms their radii, and the choice of rows by their names
 * @param transpose whether the input has a point in each column, and a coordinate in each row
 * @param framesApart whether the frames of a molecule file become groups, whose keys come before
 *     those of {@code groupBy}. An analysis needs that; the labelling of rows does not.
 */
public record InputOptions(
    String format,
    List<String> columns,
    List<String> groupBy,
    boolean skipBadRows,
    List<Integer> classes,
    boolean geographic,
    List<String> aside,
    boolean transpose,
    boolean framesApart,
    AtomColumns atoms)
    implements Serializable {
  public static final InputOptions DEFAULT =
      new InputOptions(
          null,
          List.of(),
          List.of(),
          false,
          List.of(),
          false,
          List.of(),
          false,
          false,
          AtomColumns.NONE);

  public InputOptions {
    columns = List.copyOf(columns);
    groupBy = List.copyOf(groupBy);
    classes = List.copyOf(classes);
    aside = List.copyOf(aside);
  }

  public InputOptions withFormat(String name) {
    return new InputOptions(
        name,
        columns,
        groupBy,
        skipBadRows,
        classes,
        geographic,
        aside,
        transpose,
        framesApart,
        atoms);
  }

  public InputOptions withColumns(List<String> names) {
    return new InputOptions(
        format,
        names,
        groupBy,
        skipBadRows,
        classes,
        geographic,
        aside,
        transpose,
        framesApart,
        atoms);
  }

  public InputOptions withGroupBy(List<String> keys) {
    return new InputOptions(
        format,
        columns,
        keys,
        skipBadRows,
        classes,
        geographic,
        aside,
        transpose,
        framesApart,
        atoms);
  }

  public InputOptions withSkipBadRows(boolean skip) {
    return new InputOptions(
        format, columns, groupBy, skip, classes, geographic, aside, transpose, framesApart, atoms);
  }

  public InputOptions withClasses(List<Integer> numbers) {
    return new InputOptions(
        format,
        columns,
        groupBy,
        skipBadRows,
        numbers,
        geographic,
        aside,
        transpose,
        framesApart,
        atoms);
  }

  public InputOptions withGeographic(boolean onGlobe) {
    return new InputOptions(
        format,
        columns,
        groupBy,
        skipBadRows,
        classes,
        onGlobe,
        aside,
        transpose,
        framesApart,
        atoms);
  }

  public InputOptions withAside(List<String> names) {
    return new InputOptions(
        format,
        columns,
        groupBy,
        skipBadRows,
        classes,
        geographic,
        names,
        transpose,
        framesApart,
        atoms);
  }

  public InputOptions withTranspose(boolean byColumn) {
    return new InputOptions(
        format,
        columns,
        groupBy,
        skipBadRows,
        classes,
        geographic,
        aside,
        byColumn,
        framesApart,
        atoms);
  }

  public InputOptions withFramesApart() {
    return new InputOptions(
        format, columns, groupBy, skipBadRows, classes, geographic, aside, transpose, true, atoms);
  }

  public InputOptions withAtoms(AtomColumns column) {
    return new InputOptions(
        format,
        columns,
        groupBy,
        skipBadRows,
        classes,
        geographic,
        aside,
        transpose,
        framesApart,
        column);
  }

  /** The same, but that the columns set aside are read as further keys. */
  public InputOptions withAsideAsKeys() {
    return withGroupBy(Stream.concat(groupBy.stream(), aside.stream()).toList())
        .withAside(List.of());
  }

  /** Refuses {@code --classes} for an input that is not lidar. */
  public void refuseClasses(String input) {
    if (!classes.isEmpty()) {
      throw new BadInputException(
          input + " is not LAS or LAZ, so its points have no classes. Leave out --classes.");
    }
  }
}
