package io.divcover.sketch;

import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.limits.BadInputException;
import io.divcover.method.AtomOptions;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.run.SpatialReference;
import io.divcover.run.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the points of a sketch are. Only sketches that agree in this can be merged or compared.
 * Internal.
 *
 * @param keyColumns those of {@code --group-by}
 * @param project the value of {@code --project}, or null
 * @param reference null unless the input states its coordinate system
 */
public record SketchSchema(
    List<String> columns,
    List<String> keyColumns,
    String metric,
    String project,
    SpatialReference reference)
    implements Serializable {
  private static final int NAMES_SHOWN = 8;

  /** Something that two schemas must agree in, and how to tell a user its value. */
  private record Aspect(
      String name, Function<SketchSchema, Object> value, Function<SketchSchema, String> words) {
    Aspect(String name, Function<SketchSchema, String> words) {
      this(name, words::apply, words);
    }
  }

  private static final List<Aspect> ASPECTS =
      List.of(
          new Aspect("units", SketchSchema::units),
          new Aspect("coordinate systems", SketchSchema::system),
          new Aspect("columns", SketchSchema::columns, schema -> names(schema.columns)),
          new Aspect("groups", SketchSchema::keyColumns, SketchSchema::grouping),
          new Aspect("metrics", schema -> Words.printable(schema.metric, 80)),
          new Aspect("projections", SketchSchema::projection));

  /** The schema of some columns that are to be analysed with some settings. */
  public static SketchSchema of(
      Settings settings,
      List<String> columns,
      List<String> keyColumns,
      SpatialReference reference) {
    if (settings.isOfMatrix()) {
      throw new BadInputException("A distance matrix has no sketch. Give points.");
    }
    if (settings.isWeighted() || settings.isGiven(AtomOptions.ELEMENTS)) {
      throw new BadInputException("A sketch keeps no radii and no elements. Leave them out.");
    }
    // This refuses more components than there are columns.
    settings.forCoordinates(columns.size());
    return new SketchSchema(
        List.copyOf(columns),
        List.copyOf(keyColumns),
        settings.get(SharedOptions.METRIC),
        settings.isProjected() ? settings.get(SharedOptions.PROJECT).toString() : null,
        reference);
  }

  /** The space that the points lie in. */
  public MetricSpace space() {
    return Spaces.of(fit(Settings.barcode()), columns.size());
  }

  /** Whether its sketches are grids, rather than samples. */
  public boolean isGrid() {
    return columns.size() <= SharedOptions.GRID_COORDINATES
        && metric.equals("euclidean")
        && project == null;
  }

  /** Some settings with the metric and the projection of the sketch, which they must not defy. */
  public Settings fit(Settings given) {
    Settings settings = given;
    if (!given.isGiven(SharedOptions.METRIC)) {
      settings = metric.equals("euclidean") ? given : given.metric(metric);
    } else if (!given.get(SharedOptions.METRIC).equals(metric)
        && !(given.isOnGraph() && metric.equals("euclidean"))) {
      throw new BadInputException(
          "The sketch was made for the %s metric, not %s. Leave out --metric, or sketch the rows again with it."
              .formatted(metric, given.get(SharedOptions.METRIC)));
    }
    if (project == null) {
      return settings;
    }
    if (given.isProjected() && !given.get(SharedOptions.PROJECT).toString().equals(project)) {
      throw new BadInputException(
          "The sketch was made for another projection, with %s. Leave out --project, or sketch the rows again without it."
              .formatted(projection()));
    }
    return settings.option("project", project);
  }

  /** Tells how another schema differs, as in "their units differ: metre, and foot". */
  public Optional<String> differenceFrom(SketchSchema other) {
    return ASPECTS.stream()
        .filter(aspect -> !aspect.value.apply(this).equals(aspect.value.apply(other)))
        .findFirst()
        .map(
            aspect -> {
              String own = aspect.words.apply(this);
              String theirs = aspect.words.apply(other);
              return "their %s differ: %s against %s"
                  .formatted(aspect.name, own, own.equals(theirs) ? "others further on" : theirs);
            });
  }

  private static String names(List<String> names) {
    return "(" + Words.names(names, NAMES_SHOWN) + ")";
  }

  private String grouping() {
    return keyColumns.isEmpty() ? "none" : "by " + names(keyColumns);
  }

  private String projection() {
    return project == null ? "none" : "--project " + project;
  }

  private String units() {
    List<String> units =
        reference == null
            ? List.of()
            : Stream.of(reference.unit(), reference.heightUnit())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    return units.isEmpty() ? "none stated" : String.join(" with heights in ", units);
  }

  private String system() {
    if (reference == null) {
      return "none stated";
    }
    String name = Objects.requireNonNullElse(reference.code(), reference.name());
    return reference.conversion().equals("none") ? name : name + " as " + reference.conversion();
  }
}
