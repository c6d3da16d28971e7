package io.divcover.input.format;

import static io.divcover.input.format.Cloud.CSV;
import static io.divcover.input.format.Cloud.POINTS;
import static io.divcover.input.format.Cloud.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.input.PointSource;
import io.divcover.limits.BadInputException;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Paths, folders, the choice of columns, and tables of text. */
class InputsTest {
  @TempDir Path folder;

  @Test
  void filesOfAFolderMayDifferInDialectAndColumnOrder() throws IOException {
    write("a.csv", "x,y\n");
    write("b.csv", "x,y\n1,2\n");
    write("c.csv", "A title\ny;x\n4,5;3\n");
    write("d.csv", "");
    write("_SUCCESS", "9,9");
    write(".b.csv.crc", "9,9");
    Files.createDirectory(folder.resolve("e"));
    Files.write(folder.resolve("e/f.gz"), Cloud.gzip(Cloud.utf8("5 6\n")));
    assertThat(Opened.of(folder).points()).isDeepEqualTo(new double[][] {{1, 2}, {3, 4.5}, {5, 6}});
    assertThat(Opened.of(folder.resolve("{c,d}*")).points())
        .isDeepEqualTo(new double[][] {{4.5, 3}});
    assertThat(Opened.open(folder, InputOptions.DEFAULT).batches().getNumPartitions()).isEqualTo(1);
  }

  @Test
  void fileWithOtherColumnsIsNamed() throws IOException {
    write("a.csv", "x,y\n1,2\n");
    write("b.csv", "x,y,z\n3,4,5\n");
    assertThatThrownBy(() -> Opened.of(folder, Opened.SKIP))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("b.csv has the columns \"x\", \"y\", \"z\", but");
    assertThat(Opened.of(folder, Opened.columns("x", "y")).points()).hasDimensions(2, 2);
  }

  @Test
  void namesThatLookLikeGlobsOrSchemesAreFiles() throws IOException {
    assertThat(Opened.of(write("scan [1] 12:30 50%.csv", CSV)).points()).isDeepEqualTo(POINTS);
  }

  @Test
  void missingInputsAreNamed() {
    assertThatThrownBy(() -> Opened.of(folder.resolve("no.csv")))
        .hasMessageContaining("no.csv does not exist");
    assertThatThrownBy(() -> Opened.of(folder.resolve("*.csv")))
        .hasMessageContaining("matches no file");
    assertThatThrownBy(() -> Opened.of(folder)).hasMessageContaining("is empty");
    assertThatThrownBy(() -> Opened.of(Path.of("at 12:30.csv")))
        .hasMessageContaining("does not exist");
  }

  @Test
  void largeFileGoesToEveryCore() throws IOException {
    PointSource source = Opened.open(write("p", "1.5,2.5\n".repeat(400_000)), InputOptions.DEFAULT);
    assertThat(source.batches().getNumPartitions()).isEqualTo(2);
    assertThat(source.batches().map(Batch::rows).reduce(Integer::sum)).isEqualTo(400_000);
  }

  @Test
  void columnsAreChosenByNameOrPosition() throws IOException {
    Path file = write("p", "id,z,y,X,w\n" + lines("%1$s,%4$s,%3$s,%2$s,NaN\n"));
    assertThat(Opened.of(file, Opened.columns("x", "3", "z")).points()).isDeepEqualTo(POINTS);
    assertThat(Opened.of(file, Opened.columns("id")).points()[5]).containsExactly(5);
    assertThatThrownBy(() -> Opened.of(file, Opened.columns("6")))
        .hasMessageContaining("no column \"6\"")
        .hasMessageContaining("\"id\", \"z\"");
    assertThatThrownBy(() -> Opened.of(file, Opened.columns("y", "3")))
        .hasMessageContaining("twice");
  }

  @Test
  void keysStayAsWrittenAndAreNoCoordinates() throws IOException {
    Opened reading =
        Opened.of(write("p", "site,x,day\n007,1.5,\"=a,b\"\n8,2.5,\n"), Opened.groupBy("day", "1"));
    assertThat(reading.columns()).containsExactly("x");
    assertThat(reading.keys()).containsExactly(List.of("=a,b", "007"), Arrays.asList(null, "8"));
  }

  @Test
  void tableHasEveryRowAndColumn() throws IOException {
    PointSource source =
        Opened.open(write("p", "id,x,y,n,\n01,1.5,2,a,\n02,?,3,b,\n"), Opened.groupBy("id"));
    Dataset<Row> table = source.table("point");
    assertThat(table.columns()).containsExactly("id", "x", "y", "n", "point");
    assertThat(table.toJSON().collectAsList())
        .containsExactly(
            "{\"id\":\"01\",\"x\":1.5,\"y\":2.0,\"n\":\"a\",\"point\":{\"point\":[1.5,2.0],\"keys\":[\"01\"]}}",
            "{\"id\":\"02\",\"y\":3.0,\"n\":\"b\",\"point\":{\"keys\":[\"02\"]}}");
    assertThatThrownBy(() -> source.table("X")).hasMessageContaining("already has a column");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
