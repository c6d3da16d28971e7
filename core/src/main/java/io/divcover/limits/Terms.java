package io.divcover.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a front end names options and commands. Messages and stored notices are written with the
 * command line's flags, and are translated here for whoever reads them. Internal.
 */
public enum Terms {
  COMMAND_LINE,
  JAVA,
  PYTHON;

  private static final String COMMAND = "barcode|alpha|rips|nerve|cech";

  private static final Map<String, String> PYTHON_MEMBERS =
      Map.of(
          "allBarsFrame()", "all_bars()",
          "barcodeFrame()", "barcode",
          "groups()", "group_diagrams",
          "holesFrame()", "holes");

  /** Quoted text is matched first so that nothing in it is. A part of a path is never matched. */
  private static final Pattern PHRASE =
      Pattern.compile(
          "(?<![^\\s(\\[=])(?:\"[^\"\\n]*\""
              + "|`divcover (?<named>%s)`|(?<input>divcover )?(?<command>%s)(?: INPUT)?\\s(?=--)|(?=--)|(?<member>\\w+\\(\\))"
                  .formatted(COMMAND, COMMAND)
              + "|(?<launch>before the command))");

  /** An exception whose message may name options. */
  public interface Worded {
    /** The message, with options named as a front end names them. */
    String messageIn(Terms terms);
  }

  /** A message or a notice, written with flags, in these terms. */
  public String say(String text) {
    if (this == COMMAND_LINE || text == null) {
      return text;
    }
    StringBuilder said = new StringBuilder();
    Matcher phrase = PHRASE.matcher(text);
    int copied = 0;
    for (int from = 0; from < text.length() && phrase.find(from); ) {
      List<Flag> flags = flagsAt(text, phrase);
      int end = flags.isEmpty() ? phrase.end() : flags.get(flags.size() - 1).end();
      said.append(text, copied, phrase.start()).append(translate(phrase, flags));
      copied = end;
      from = Math.max(end, phrase.start() + 1);
    }
    return said.append(text, copied, text.length()).toString();
  }

  /** Each of some notices in these terms. */
  public List<String> say(List<String> texts) {
    return texts.stream().map(this::say).toList();
  }

  /** The message of any exception; in these terms if it is one of ours. */
  public String messageOf(Throwable thrown) {
    return thrown instanceof Worded worded ? worded.messageIn(this) : thrown.getMessage();
  }

  /**
   * The flags that follow one another from the end of a command, or from a first pair of dashes.
   */
  private static List<Flag> flagsAt(String text, Matcher phrase) {
    List<Flag> flags = new ArrayList<>();
    if (phrase.group("command") != null || phrase.group().isEmpty()) {
      Flag flag = Flag.at(text, phrase.end());
      while (flag != null) {
        flags.add(flag);
        flag = text.startsWith(" ", flag.end()) ? Flag.at(text, flag.end() + 1) : null;
      }
    }
    return flags;
  }

  private String translate(Matcher phrase, List<Flag> flags) {
    String command = phrase.group(flags.isEmpty() ? "named" : "command");
    if (command != null || !flags.isEmpty()) {
      return this == JAVA
          ? inJava(command, flags)
          : inPython(command, phrase.group("input") != null, flags);
    }
    if (phrase.group("launch") != null) {
      return "before Spark starts";
    }
    return this == PYTHON
        ? PYTHON_MEMBERS.getOrDefault(phrase.group(), phrase.group())
        : phrase.group();
  }

  private static String inJava(String command, List<Flag> flags) {
    List<String> calls = new ArrayList<>();
    if (command != null) {
      calls.add("Settings." + command + "()");
    }
    flags.forEach(flag -> calls.add(flag.inJava()));
    // One setter takes both the delay and the lag, and one both the percentage and the neighbors.
    return String.join(".", calls).replaceAll("\\.{3}\\)\\.(delay\\(\\.{3}, |neighbors\\()", "");
  }

  private static String inPython(String command, boolean withData, List<Flag> flags) {
    boolean alone = command == null && flags.size() == 1;
    String keywords = String.join(", ", flags.stream().map(flag -> flag.inPython(alone)).toList());
    return command == null
        ? keywords
        : "divcover." + command + (withData ? "(data, " : "(") + keywords + ")";
  }
}
