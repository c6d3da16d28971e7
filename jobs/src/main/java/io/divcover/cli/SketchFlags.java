package io.divcover.cli;

import io.divcover.Divcover;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input of the commands that sketch it, and their options for reading it. */
final class SketchFlags {
  @Parameters(
      paramLabel = "INPUT",
      description = "A file, a folder, a glob or table:NAME. The files may be sketches.")
  private String input;

  @Mixin private InputFlags reading;

  @Option(
      names = "--metric",
      paramLabel = "M",
      order = 20,
      description = "As for barcode. Default: euclidean.")
  private String metric;

  @Option(
      names = "--project",
      paramLabel = "K|auto",
      order = 21,
      description = "Look only at the first K principal components.")
  private String project;

  @Option(
      names = "--group-by",
      paramLabel = "A,B",
      order = 53,
      description = "Keep the rows apart by their values in these columns.")
  private String groupBy;

  String input() {
    return input;
  }

  /** The values that were given to options of the analyses, by their flags. */
  Map<String, String> settings() {
    Map<String, String> given = new LinkedHashMap<>();
    given.put("metric", metric);
    given.put("project", project);
    given.values().removeIf(Objects::isNull);
    return given;
  }

  Divcover open(Session session) {
    session.expect(input);
    return InputFlags.with(reading.open(session, input), "group-by", groupBy);
  }
}
