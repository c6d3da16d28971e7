package io.divcover.store;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Topology;
import io.divcover.density.DensityFeature;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Hole;
import io.divcover.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tables of a run, as its CSV files and its DataFrames both have them. */
public enum RunTable {
  BARCODE("barcode.csv", List.of("bar", "dimension"), List.of("birth", "death", "certain_until")),
  CYCLES("cycles.csv", List.of("bar", "simplex", "coefficient"), List.of()),
  SITES("sites.csv", List.of("site"), List.of()),
  PREVIEW("preview.csv", List.of("dot"), List.of()),
  HOLES("holes.csv", List.of("bar", "dimension"), List.of("volume")),
  DENSITY(
      "density.csv", List.of("dimension"), List.of("birth_density", "death_density", "p_value"));

  /** Takes the rows of one group. */
  public interface Rows {
    /**
     * Takes a row, whose arrays it must not keep.
     *
     * @param numbers NaN where a field is empty
     */
    void add(int[] wholes, double[] numbers);
  }

  private final String file;

  @SuppressWarnings("ImmutableEnumChecker") // Both lists are from List.of.
  private final List<String> wholes;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> numbers;

  RunTable(String file, List<String> wholes, List<String> numbers) {
    this.file = file;
    this.wholes = wholes;
    this.numbers = numbers;
  }

  String file() {
    return file;
  }

  /** Whether a run has this file. */
  boolean isWrittenBy(Run run) {
    return switch (this) {
      case HOLES, DENSITY -> run.settings().method().hasHoles();
      case PREVIEW ->
          Run.topologies(run.groups()).stream().anyMatch(cloud -> cloud.preview().length > 0);
      default -> true;
    };
  }

  /** How many columns of whole numbers follow the keys. The rest hold doubles. */
  public int wholeColumns() {
    return wholes.size();
  }

  /**
   * The names of the columns: the keys, the table's own, those of a point if it has one, and that
   * of an id, which may be null.
   */
  List<String> header(List<String> keyColumns, List<String> coordinates, String id) {
    List<String> own = Stream.concat(wholes.stream(), numbers.stream()).toList();
    return CsvWriter.header(
        keyColumns,
        own,
        this == BARCODE
            ? List.of()
            : Stream.concat(coordinates.stream(), Stream.ofNullable(hasIds() ? id : null))
                .toList());
  }

  /** Those of a run. */
  public List<String> header(Run run) {
    return header(
        run.keyColumns(), run.coordinates(), run.ids() == null ? null : run.ids().column());
  }

  /** The id in each of a run's rows; null if they have none. */
  public List<String> ids(Run run) {
    return run.ids() == null || !hasIds()
        ? null
        : this == CYCLES ? run.ids().ofCycles() : run.ids().ofSites();
  }

  private boolean hasIds() {
    return this == CYCLES || this == SITES;
  }

  /** The names of the columns of barcode.parquet. */
  public static List<String> headerOfAllBars(List<String> keyColumns, List<String> coordinates) {
    return CsvWriter.header(keyColumns, List.of("dimension", "birth", "death"), coordinates);
  }

  /** Hands over the rows of one cloud. */
  public void rows(Topology topology, Rows rows) {
    switch (this) {
      case BARCODE -> bars(topology, rows);
      case CYCLES -> topology.cycles().forEach(cycle -> vertices(cycle, rows));
      case HOLES -> topology.holes().forEach(hole -> hole(topology, hole, rows));
      case DENSITY -> {
        if (topology.density() != null) {
          topology.density().features().forEach(feature -> feature(feature, rows));
        }
      }
      case SITES -> points(topology.sites(), rows);
      case PREVIEW -> points(topology.preview(), rows);
    }
  }

  private static void points(double[][] points, Rows rows) {
    for (int number = 0; number < points.length; number++) {
      rows.add(new int[] {number}, points[number]);
    }
  }

  private static void bars(Topology topology, Rows rows) {
    List<Bar> bars = topology.barcode().bars();
    for (int number = 0; number < bars.size(); number++) {
      Bar bar = bars.get(number);
      rows.add(
          new int[] {number, bar.dimension()},
          new double[] {bar.birth(), bar.death(), bar.certainUntil()});
    }
  }

  private static void vertices(Cycle cycle, Rows rows) {
    for (int simplex = 0; simplex < cycle.simplices().length; simplex++) {
      for (double[] vertex : cycle.simplices()[simplex]) {
        rows.add(new int[] {cycle.bar(), simplex, cycle.coefficients()[simplex]}, vertex);
      }
    }
  }

  private static void feature(DensityFeature feature, Rows rows) {
    DoubleStream own =
        DoubleStream.of(feature.birthDensity(), feature.deathDensity(), feature.pValue());
    rows.add(
        new int[] {feature.dimension()},
        DoubleStream.concat(own, Arrays.stream(feature.place())).toArray());
  }

  private static void hole(Topology topology, Hole hole, Rows rows) {
    int dimension = topology.barcode().bars().get(hole.bar()).dimension();
    rows.add(
        new int[] {hole.bar(), dimension},
        DoubleStream.concat(DoubleStream.of(hole.volume()), Arrays.stream(hole.centre()))
            .toArray());
  }
}
