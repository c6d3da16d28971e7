package io.divcover.spark.groups;

import io.divcover.cover.tree.SplitTree;
import io.divcover.input.PointSource;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/** Labels rows with the cells that hold them. */
public final class Assignment implements UDF1<Row, int[]> {
  private static final long serialVersionUID = 1;
  private static final String CELLS = "cells";

  private final MetricSpace space;
  private final HashMap<String, SplitTree> trees = new HashMap<>();

  private Assignment(MetricSpace space, Map<List<String>, SplitTree> covers) {
    this.space = space;
    covers.forEach((keys, tree) -> trees.put(GroupKeys.join(keys.toArray(String[]::new)), tree));
  }

  /**
   * A source's rows with one more column, {@code cells}. It is null for a bad row, and for a row of
   * a group without a cover.
   */
  public static Dataset<Row> of(
      PointSource source, MetricSpace space, Map<List<String>, SplitTree> covers) {
    if (source.columns().size() != space.dimensions()) {
      throw new BadInputException(
          "The run has %d coordinates, but %s has %d. Choose them with --columns."
              .formatted(space.dimensions(), source.name(), source.columns().size()));
    }
    return source
        .table(CELLS)
        .withColumn(
            CELLS,
            functions
                .udf(
                    new Assignment(space, covers),
                    DataTypes.createArrayType(DataTypes.IntegerType, false))
                .apply(functions.col(CELLS)));
  }

  @Override
  public int[] call(Row row) {
    if (row.isNullAt(0)) {
      return null;
    }
    double[] point = row.<Double>getList(0).stream().mapToDouble(x -> x).toArray();
    SplitTree tree = trees.get(GroupKeys.join(row.<String>getList(1).toArray(String[]::new)));
    return tree == null || space.objection(point, 0) != null ? null : tree.cellsOf(space, point);
  }
}
