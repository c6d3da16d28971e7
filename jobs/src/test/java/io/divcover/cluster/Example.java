package io.divcover.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A fenced block of a Markdown page.
 *
 * @param output the next block if that is {@code text}, else empty
 */
record Example(String language, String code, String output) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

  static List<Example> allIn(Path page) throws IOException {
    List<MatchResult> blocks = BLOCK.matcher(Files.readString(page)).results().toList();
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      boolean shown = i + 1 < blocks.size() && blocks.get(i + 1).group(1).equals("text");
      String output = shown ? blocks.get(i + 1).group(2) : "";
      examples.add(new Example(blocks.get(i).group(1), blocks.get(i).group(2), output));
    }
    return examples;
  }

  /** Finds the output's lines, whole and in a row, where "..." stands for any text or lines. */
  Pattern outputPattern() {
    String lines =
        Stream.of(output.split("(?m)^\\.{3}\\n|\\.{3}", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*?"));
    return Pattern.compile("(^|\n)" + lines, Pattern.DOTALL);
  }
}
