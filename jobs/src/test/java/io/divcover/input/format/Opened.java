package io.divcover.input.format;

import io.divcover.input.PointSource;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import io.divcover.testing.LocalSpark;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that a source gives, collected as the job consumes it. */
record Opened(
    List<String> columns,
    double[][] points,
    List<List<String>> keys,
    long skipped,
    String notices) {
  static final InputOptions SKIP = InputOptions.DEFAULT.withSkipBadRows(true);

  static InputOptions columns(String... names) {
    return InputOptions.DEFAULT.withColumns(List.of(names));
  }

  static InputOptions groupBy(String... names) {
    return InputOptions.DEFAULT.withGroupBy(List.of(names));
  }

  static InputOptions format(String name) {
    return InputOptions.DEFAULT.withFormat(name);
  }

  static PointSource open(Path path, InputOptions options) {
    return Inputs.open(LocalSpark.session(), path.toString(), options);
  }

  static Opened of(Path path) {
    return of(path, InputOptions.DEFAULT);
  }

  static Opened of(Path path, InputOptions options) {
    return of(open(path, options));
  }

  static Opened of(PointSource source) {
    return of(source, source.batches().map(Opened::copy).collect());
  }

  private static Opened of(PointSource source, List<Copy> batches) {
    int width = source.columns().size();
    List<double[]> points = new ArrayList<>();
    List<List<String>> keys = new ArrayList<>();
    long skipped = 0;
    for (Copy batch : batches) {
      Serializable fault = batch.fault();
      if (fault != null) {
        throw source.refusal(fault);
      }
      for (int row = 0; row < batch.rows(); row++) {
        points.add(Arrays.copyOfRange(batch.coordinates(), row * width, (row + 1) * width));
        if (batch.keys() != null) {
          keys.add(Arrays.asList(batch.keys()[row]));
        }
      }
      skipped += batch.skipped();
    }
    return new Opened(
        source.columns(),
        points.toArray(double[][]::new),
        keys,
        skipped,
        String.join("\n", source.notices()));
  }

  private static Copy copy(Batch batch) {
    return new Copy(
        batch.coordinates().clone(),
        batch.rows(),
        batch.keys() == null ? null : batch.keys().clone(),
        batch.skipped(),
        batch.fault());
  }

  private record Copy(
      double[] coordinates, int rows, String[][] keys, long skipped, Serializable fault)
      implements Serializable {}
}
