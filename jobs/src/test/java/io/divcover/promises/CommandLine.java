package io.divcover.promises;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command line as its users see it. */
final class CommandLine {
  // The help indents a name by a few spaces, and a description's further lines by more.
  private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z][\\w-]*) ");
  private static final Pattern FLAGS = Pattern.compile("(?m)^ {2,6}(-[\\w-]+(?:, -[\\w-]+)*)");

  private CommandLine() {}

  /** Runs a command that must succeed, and gives its standard output. */
  static String run(String... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.execute(words, new PrintWriter(out), new PrintWriter(err));
    assertThat(code).as("exit code of %s, after:%n%s", List.of(words), err).isZero();
    return out.toString();
  }

  /** Lines such as "divcover nerve --cells", for all that the help lists. */
  static List<String> commandsAndFlags() {
    String help = run("--help");
    List<String> lines = new ArrayList<>(flags("divcover", help));
    for (String command : find(COMMAND, help).filter(word -> !word.equals("divcover")).toList()) {
      lines.addAll(flags("divcover " + command, run(command, "--help")));
    }
    return lines;
  }

  private static List<String> flags(String command, String help) {
    return find(FLAGS, help)
        .flatMap(names -> Stream.of(names.split(", ")))
        .map(flag -> command + " " + flag)
        .toList();
  }

  private static Stream<String> find(Pattern pattern, String help) {
    return pattern.matcher(help).results().map(match -> match.group(1));
  }
}
