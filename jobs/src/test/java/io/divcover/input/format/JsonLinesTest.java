package io.divcover.input.format;

import static io.divcover.input.format.Cloud.POINTS;
import static io.divcover.input.format.Cloud.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.limits.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON Lines. The tests write single quotes for double ones. */
class JsonLinesTest {
  private static final String MANY = "{'x':1.5,'v':[1,2]}\n".repeat(1500);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'id':%s,'z':%s,'y':%s,'a':%s,'n':'b'}     | z y a
          {'label':%s,'v':[%s,%s,%s]}                | v[0] v[1] v[2]
          {'id':%s,'p':{'x':%s,'y':%s},'z':%s}       | p.x p.y z
          {'x':'%2$s','y':'%3$s','z':%4$s}           | x y z
          [%2$s, %3$s, %4$s]                         | x[0] x[1] x[2]
          """)
  void formGivesTheCleanPoints(String row, String columns) throws IOException {
    Path file = write(lines(row + "\r\n\n"));
    Opened reading = Splitting.every(400, () -> Opened.of(file));
    assertThat(reading.points()).isDeepEqualTo(POINTS);
    assertThat(reading.columns()).containsExactly(columns.split(" "));
    assertThat(Opened.of(file, Opened.columns(columns.split(" "))).points()).isDeepEqualTo(POINTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'x':'n/a','v':[1,2]}  | , column "x": "n/a" is not a number
          {'v':[1,2]}            | , column "x": the value is missing
          {'x':1,'v':[1,NaN]}    | , column "v[1]": "NaN" is not a number
          {'x':1,'v':[1]}        | , column "v": it has 1 element where others have 2
          {'x':1,                | : "{"x":1," is not a row of JSON
          """)
  void lateBadRowIsNamedOrCounted(String row, String message) throws IOException {
    Path file = write(MANY + row);
    assertThatThrownBy(() -> Opened.of(file, Opened.columns("x", "v")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(" line 1501" + message);
    assertThat(
            Opened.of(file, Opened.columns("x", "v").withFormat("JSONL").withSkipBadRows(true))
                .skipped())
        .isEqualTo(1);
  }

  @Test
  void numberUnderALateNameIsNotDropped() throws IOException {
    Path file = write("{'x':1}\n".repeat(1500) + "{'x':1,'y':2}");
    assertThatThrownBy(() -> Opened.of(file))
        .hasMessageContaining("column \"y\" has a number here");
  }

  @Test
  void oneDocumentIsRefused() throws IOException {
    for (String text :
        List.of(
            "[[1,2],[3,4]]",
            "[\n[1,2],\n[3,4]\n]",
            "[{'x':1}]",
            "{'x':{'0':1,'1':2}}",
            "{'index':[0],'data':[[1]]}")) {
      Path file = write(text);
      assertThatThrownBy(() -> Opened.of(file, Opened.SKIP))
          .hasMessageContaining("is not JSON Lines");
    }
  }

  @Test
  void keysBecomeText() throws IOException {
    Opened reading = Opened.of(write("{'k':7,'b':true,'x':1.5}"), Opened.groupBy("k", "b"));
    assertThat(reading.keys()).containsExactly(List.of("7", "true"));
    assertThat(reading.columns()).containsExactly("x");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("points"), text.replace('\'', '"'));
  }
}
