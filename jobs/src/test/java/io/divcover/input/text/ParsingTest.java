package io.divcover.input.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.input.files.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.apache.hadoop.conf.Configuration;

/** The byte-level parsers against the JDK's. */
class ParsingTest {
  private static final Configuration HADOOP = new Configuration();

  @Property(seed = "1", tries = 2000)
  void everyDoubleIsParsedExactlyInEveryNotation(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    String text = Double.toString(Double.isFinite(value) ? value : 0);
    double expected = Double.parseDouble(text);
    assertThat(new Numbers(Notation.PLAIN).parse(text)).isEqualTo(expected);
    assertThat(
            new Numbers(new Notation(',', false)).parse(text.replace('.', ',').replace('E', 'D')))
        .isEqualTo(expected);
  }

  @Property(seed = "2", tries = 3000)
  void onlyDecimalNumbersAreNumbers(
      @ForAll @Chars({'0', '7', '.', '-', '+', 'e', 'f', 'x'}) @StringLength(max = 6) String text) {
    double parsed = new Numbers(Notation.PLAIN).parse(text);
    if (text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?")) {
      assertThat(parsed).isEqualTo(Double.parseDouble(text));
    } else {
      assertThat(parsed).isNaN();
    }
  }

  @Property(seed = "3", tries = 300)
  void splitsOfAnySizeGiveEachLineOnce(
      @ForAll @Chars({'a', 'b', '\r', '\n'}) @StringLength(min = 1, max = 40) String text,
      @ForAll @IntRange(min = 1, max = 9) int step)
      throws IOException {
    Path path = Files.writeString(Files.createTempFile("lines", ""), text);
    InputFile file = new InputFile(path.toUri(), "lines", text.length());
    List<String> found = new ArrayList<>();
    for (int from = 0; from < text.length(); from += step) {
      try (Lines lines = Lines.of(file, Encoding.PLAIN, from, from + step, HADOOP)) {
        while (lines.next()) {
          found.add(lines.text());
        }
      }
    }
    Files.delete(path);
    assertThat(found).isEqualTo(text.lines().toList());
  }

  @Property(seed = "4", tries = 500)
  void quotedFieldsComeBackEvenWhenBytesTrickleIn(
      @ForAll @Size(min = 1, max = 4)
          List<@Chars({'a', ',', '"', '\n', '\r', '\\'}) @StringLength(max = 5) String> texts)
      throws IOException {
    String row =
        texts.stream()
            .map(t -> '"' + t.replace("\"", "\"\"") + '"')
            .collect(Collectors.joining(","));
    ByteArrayInputStream trickle =
        new ByteArrayInputStream((row + "\r\n" + row).getBytes(StandardCharsets.UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int at, int most) {
            return super.read(into, at, 1);
          }
        };
    Lines lines = new Lines(trickle, "rows");
    Fields fields = new Fields((byte) ',');
    for (int copy = 0; copy < 2; copy++) {
      assertThat(lines.next()).isTrue();
      fields.split(lines);
      assertThat(IntStream.range(0, fields.count()).mapToObj(fields::text).toList())
          .isEqualTo(texts);
    }
    assertThat(lines.next()).isFalse();
  }
}
