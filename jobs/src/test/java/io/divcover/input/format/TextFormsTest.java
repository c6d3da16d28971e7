package io.divcover.input.format;

import static io.divcover.input.format.Cloud.CSV;
import static io.divcover.input.format.Cloud.POINTS;
import static io.divcover.input.format.Cloud.lines;
import static io.divcover.input.format.Cloud.utf8;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.divcover.testing.SharedData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way of writing a cloud as text gives the points of the clean file. */
class TextFormsTest {
  private static final String BARE = lines("%2$s,%3$s,%4$s\n");
  private static final String SPACED = lines("%2$s %3$s %4$s\n");
  private static final String NAMED = "x y z";
  private static final String UNNAMED = "x1 x2 x3";
  private static final String MARK = "\ufeff";

  @TempDir Path folder;

  static Stream<Arguments> dialects() {
    return Stream.of(
        arguments("clean", CSV, NAMED, ""),
        arguments("no header", BARE, UNNAMED, ""),
        arguments("no last line end", CSV.strip(), NAMED, ""),
        arguments("CRLF", CSV.replace("\n", "\r\n"), NAMED, ""),
        arguments("CR", CSV.replace("\n", "\r"), NAMED, ""),
        arguments("byte-order mark", MARK + BARE, UNNAMED, ""),
        arguments("semicolons", CSV.replace(',', ';'), NAMED, ""),
        arguments("decimal commas", CSV.replace(',', ';').replace('.', ','), NAMED, ""),
        arguments("tabs", CSV.replace(',', '\t'), NAMED, ""),
        arguments("tabs, decimal commas", BARE.replace(',', '\t').replace('.', ','), UNNAMED, ""),
        arguments("spaces, decimal commas", SPACED.replace('.', ','), UNNAMED, ""),
        arguments("bars", CSV.replace(',', '|'), NAMED, ""),
        arguments("aligned", "  x  y  z\n" + lines("%2$12s%3$12s%4$12s \n"), NAMED, ""),
        arguments("tabs and spaces", lines("%2$s %3$s\t%4$s\n"), UNNAMED, ""),
        arguments("padded", CSV.replace(",", " , "), NAMED, ""),
        arguments("quotes", CSV.replaceAll("[^,\n]+", "\"$0\""), NAMED, ""),
        arguments(
            "quoted commas", lines("\"%2$s\",\"%3$s\",\"%4$s\"\n").replace('.', ','), UNNAMED, ""),
        arguments("trailing separators", CSV.replace("\n", ",\n"), NAMED, ""),
        arguments("trailing below the header", "x,y,z\n" + BARE.replace("\n", ",,\n"), NAMED, ""),
        arguments("empty rows", "\n\n" + CSV.replace("5\n", "5\n\n,,\n \n"), NAMED, ""),
        arguments("Fortran", lines(" %2$.8E %3$.8E %4$+.8e\n").replace('E', 'D'), UNNAMED, ""),
        arguments("typographic minus", CSV.replace('-', '\u2212'), NAMED, ""),
        arguments("comments", "# a, b\n% c 1\n" + CSV + "// d\n#1,2,3\n", NAMED, ""),
        arguments(
            "comments after rows",
            lines("%2$s %3$s %4$s\n").replaceFirst("\n", " # first\n"),
            UNNAMED,
            ""),
        arguments("header again", CSV.replaceFirst("5\n", "5\nx,y,z\n"), NAMED, ""),
        arguments("end-of-file mark", CSV + (char) 0x1A, NAMED, ""));
  }

  static Stream<Arguments> preambles() {
    String over = "Passed over";
    return Stream.of(
        arguments("title", "Scan 3, north wall\n" + CSV, NAMED, over),
        arguments("padded title", "North wall,,\n,,\n" + CSV, NAMED, over),
        arguments("title without header", "North wall\n" + BARE, UNNAMED, over),
        arguments("title one word short", "North wall\n" + SPACED, UNNAMED, over),
        arguments("title as wide as the header", "The north wall\nx y z\n" + SPACED, NAMED, over),
        arguments(
            "settings", "Date: 2024-01-02\nPoints: 24\nScale = 1.5\n\n" + SPACED, UNNAMED, over),
        arguments("count", "24\n" + SPACED, UNNAMED, over),
        arguments("count and dimension", "24 3\n" + SPACED, UNNAMED, over),
        arguments("units", "x,y,z\n[m],[m],[m]\n" + BARE, NAMED, over),
        arguments("Excel's separator line", "sep=;\n" + CSV.replace(',', ';'), NAMED, over),
        arguments("NumPy's header", "# x y z\n" + SPACED, NAMED, ""),
        arguments("CloudCompare's header", "//x,y,z\n24\n" + BARE, NAMED, over),
        arguments("pandas' numbered header", "0,1,2\n" + BARE, "0 1 2", "read as the header"),
        arguments(
            "years as header",
            "n,2019,2020,2021\n" + lines("a,%2$s,%3$s,%4$s\n"),
            "2019 2020 2021",
            "read as the header"),
        arguments(
            "molecule", "24\nwater box\n" + lines("O %2$s %3$s %4$s\n"), "x2 x3 x4", "(text)"));
  }

  static Stream<Arguments> extraColumns() {
    String index = "(a row index)";
    String indexed = lines("%s,%s,%s,%s\n");
    return Stream.of(
        arguments("pandas", ",x,y,z\n" + indexed, NAMED, index),
        arguments("pandas without names", ",0,1,2\n" + indexed, "0 1 2", index),
        arguments(
            "pandas twice", ",Unnamed: 0,x,y,z\n" + lines("%1$s,%s,%s,%s,%s\n"), NAMED, index),
        arguments("pandas without header", indexed, "x2 x3 x4", index),
        arguments(
            "write.csv",
            "\"\",\"x\",\"y\",\"z\"\n" + lines("\"%5$s\",%2$s,%3$s,%4$s\n"),
            NAMED,
            index),
        arguments(
            "write.table",
            "\"x\" \"y\" \"z\"\n" + lines("\"7%5$s\" %2$s %3$s %4$s\n"),
            NAMED,
            index),
        arguments("write.table unquoted", "x y z\n" + lines("%5$s %2$s %3$s %4$s\n"), NAMED, index),
        arguments("id", "x,ID,y,z\n" + lines("%2$s,9%1$s,%3$s,%4$s\n"), NAMED, index),
        arguments("number sign", "#,x,y,z\n" + indexed, NAMED, index),
        arguments(
            "label",
            "x,y,z,name\n" + lines("%2$s,%3$s,%4$s,Site 123%1$s north\n"),
            NAMED,
            "(text)"),
        arguments("label among tabs", lines("%2$s\t%3$s\t%4$s\tSite %1$s\n"), UNNAMED, "(text)"),
        arguments(
            "quoted label", "n,x,y,z\n" + lines("\"a, \"\"%s\"\"\",%s,%s,%s\n"), NAMED, "(text)"),
        arguments(
            "label of two lines", "n,x,y,z\n" + lines("\"a\n%s,2,3\",%s,%s,%s\n"), NAMED, "(text)"),
        arguments("stray quote", "n,x,y,z\n" + lines("\"a%s,%s,%s,%s\n"), NAMED, "(text)"),
        arguments("colour first", "c,x,y,z\n" + lines("#ff00%02d,%s,%s,%s\n"), NAMED, "(text)"),
        arguments(
            "dates", "day,x,y,z\n" + lines("2024-01-%5$02d,%2$s,%3$s,%4$s\n"), NAMED, "(text)"),
        arguments("empty column", "x,y,note,z\n" + lines("%2$s,%3$s,,%4$s\n"), NAMED, "(empty)"),
        arguments("equal names", "x,x,z\n" + BARE, "x x_2 z", ""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"dialects", "preambles", "extraColumns"})
  void formGivesTheCleanPoints(String form, String text, String columns, String notice)
      throws IOException {
    Opened reading = read(utf8(text));
    assertThat(reading.points()).isDeepEqualTo(POINTS);
    assertThat(reading.columns()).containsExactly(columns.split(" "));
    assertThat(reading.notices()).contains(notice);
    assertThat(reading.notices().isEmpty()).as(reading.notices()).isEqualTo(notice.isEmpty());
  }

  static Stream<Arguments> encodings() throws IOException, CompressorException {
    String text = CSV.replace("z", "h\u00f6he");
    int half = text.length() / 2;
    return Stream.of(
        arguments("UTF-8", utf8(text)),
        arguments("Windows code page", text.getBytes(Charset.forName("windows-1252"))),
        arguments("UTF-16LE", (MARK + text).getBytes(UTF_16LE)),
        arguments("UTF-16BE", (MARK + text).getBytes(UTF_16BE)),
        arguments("UTF-16 unmarked", text.getBytes(UTF_16LE)),
        arguments("UTF-32", (MARK + text).getBytes(Charset.forName("UTF-32LE"))),
        arguments("gzip", Cloud.gzip(utf8(text))),
        arguments("gzip of UTF-16", Cloud.gzip((MARK + text).getBytes(UTF_16LE))),
        arguments(
            "gzip in two members",
            Cloud.join(
                Cloud.gzip(utf8(text.substring(0, half))), Cloud.gzip(utf8(text.substring(half))))),
        arguments("bzip2", compressed("bzip2", text)),
        arguments("Zstandard", compressed("zstd", text)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("encodings")
  void encodingGivesTheCleanPointsEvenInSmallSplits(String form, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("points.DAT"), bytes);
    Opened reading = Splitting.every(150, () -> Opened.of(file));
    assertThat(reading.points()).isDeepEqualTo(POINTS);
    assertThat(reading.columns()).containsExactly("x", "y", "h\u00f6he");
  }

  static Stream<Arguments> smallClouds() {
    return Stream.of(
        arguments("7", new double[][] {{7}}),
        arguments("1,2", new double[][] {{1, 2}}),
        arguments("x\n1\n2\n", new double[][] {{1}, {2}}),
        arguments("0,1\n0.5,0.5\n", new double[][] {{0, 1}, {0.5, 0.5}}),
        arguments("2 2\n1 0\n0 1\n", new double[][] {{2, 2}, {1, 0}, {0, 1}}),
        arguments("wert\n3,05\n-0,5\n", new double[][] {{3.05}, {-0.5}}),
        arguments("1.234,5;2\n1.234;3\n", new double[][] {{1234.5, 2}, {1234, 3}}),
        arguments("\"1,234.5\",2\n\"1,234\",3\n", new double[][] {{1234.5, 2}, {1234, 3}}),
        arguments("1,250;2,500\n3,125;4\n", new double[][] {{1.25, 2.5}, {3.125, 4}}),
        arguments(
            "1e-200 0.1234-100\n1e200 .5\n", new double[][] {{1e-200, 0.1234e-100}, {1e200, 0.5}}));
  }

  @ParameterizedTest
  @MethodSource("smallClouds")
  void smallCloudIsReadAsWritten(String text, double[][] points) throws IOException {
    assertThat(read(utf8(text)).points()).isDeepEqualTo(points);
  }

  @Test
  void pointsOnALineKeepTheirCountingColumnWithANotice() throws IOException {
    Opened reading = read(utf8(lines("%1$s,%1$s.5\n")));
    assertThat(reading.columns()).containsExactly("x1", "x2");
    assertThat(reading.notices()).contains("\"x1\" looks like a row index");
    assertThat(read(utf8(lines("%1$s7,%2$s\n"))).notices()).contains("looks like a row index");
  }

  @Test
  void referenceCloudsAreReadExactly() {
    for (String name : List.of("dragon-1000.txt", "cyclooctane.csv", "projective-plane.csv")) {
      assertThat(Opened.of(SharedData.path("data/" + name)).points())
          .isDeepEqualTo(SharedData.rows(name));
    }
  }

  private Opened read(byte[] bytes) throws IOException {
    return Opened.of(Files.write(folder.resolve("points.txt"), bytes));
  }

  private static byte[] compressed(String codec, String text)
      throws IOException, CompressorException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(codec, packed)) {
      out.write(utf8(text));
    }
    return packed.toByteArray();
  }
}
