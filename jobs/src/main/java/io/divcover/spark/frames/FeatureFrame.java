package io.divcover.spark.frames;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.features.BarFeatures;
import io.divcover.features.FeatureGrid;
import io.divcover.persistence.Barcode;
import io.divcover.run.Run;
import io.divcover.run.RunFeatures;
import io.divcover.spark.Serialized;
import io.divcover.spark.connect.ConnectSession;
import io.divcover.store.FeatureFolder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A run's features as a DataFrame. Those of many groups are computed in tasks. Internal. */
public record FeatureFrame(SparkSession spark, RunFeatures features) {
  /** Spark wants a task below a megabyte. */
  private static final int BARS_OF_TASK = 30_000;

  /** One group, whose barcode is null if it was refused. */
  private record GroupBars(String[] keys, Barcode barcode, double threshold)
      implements Serializable {}

  /** A row for each group. */
  public Dataset<Row> on(FeatureGrid grid) {
    Run run = features.run();
    int dimensions = features.dimensions();
    if (run.keyColumns().isEmpty() || ConnectSession.isOne(spark)) {
      List<Row> rows =
          run.groups().stream()
              .map(
                  group ->
                      row(
                          group.keys().toArray(String[]::new),
                          features.values(group, grid),
                          dimensions))
              .toList();
      return spark.createDataFrame(rows, schema(dimensions));
    }
    List<Serialized<GroupBars>> groups = new ArrayList<>();
    long bars = 0;
    for (Group group : run.groups()) {
      Topology topology = group.topology();
      String[] keys = group.keys().toArray(String[]::new);
      groups.add(
          Serialized.packed(
              topology == null
                  ? new GroupBars(keys, null, 0)
                  : new GroupBars(keys, topology.barcode(), run.threshold(topology))));
      bars += 30 + (topology == null ? 0 : topology.barcode().bars().size());
    }
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(groups, (int) Math.min(groups.size(), bars / BARS_OF_TASK + 1))
            .map(Serialized::value)
            .map(
                group ->
                    row(
                        group.keys,
                        group.barcode == null
                            ? List.of()
                            : BarFeatures.of(group.barcode, grid, group.threshold),
                        dimensions));
    return spark.createDataFrame(rows, schema(dimensions));
  }

  private StructType schema(int dimensions) {
    List<String> keys = features.run().keyColumns();
    List<String> types = new ArrayList<>(Collections.nCopies(keys.size(), "string"));
    Collections.nCopies(
            dimensions,
            List.of(
                "array<double>", "array<double>", "array<double>", "double", "double", "double"))
        .forEach(types::addAll);
    return TableFrames.schema(FeatureFolder.header(keys, dimensions), types::get);
  }

  private static Row row(String[] keys, List<BarFeatures.Values> features, int dimensions) {
    Object[] fields =
        Stream.concat(
                Stream.of(keys),
                features.stream()
                    .flatMap(
                        own ->
                            Stream.of(
                                own.betti(),
                                own.landscapes(),
                                own.image(),
                                own.entropy(),
                                own.total(),
                                own.longest())))
            .toArray();
    return RowFactory.create(Arrays.copyOf(fields, keys.length + 6 * dimensions));
  }
}
