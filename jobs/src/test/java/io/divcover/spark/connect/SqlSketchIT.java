package io.divcover.spark.connect;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SQL's sketches of more rows than a sketch keeps. The first has more cells too. */
@Tag("cluster")
class SqlSketchIT {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1500000 | hash(id) / 1e9; hash(id, 1) / 1e9 + 5; hash(id, 2) / 1e12",
        "1000000 | double(id % 300); double(id % 7)",
        "400000  | transform(sequence(1, 4), i -> hash(id % 300000, i) / 1e9)"
      })
  void theFilesAreEqual(int count, String columns, @TempDir Path folder) {
    SqlSketchTest.assertEqualFiles(SqlSketchTest.rows(count, columns), "barcode", "", folder);
  }
}
