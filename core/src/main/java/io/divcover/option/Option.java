package io.divcover.option;

import java.util.function.Function;

/**
 * An option of an analysis. The command line, {@code --config}, {@code Settings} and Python all
 * take it from here.
 *
 * @param flag without its dashes
 * @param label what the help calls its value
 * @param standard its default, which may depend on other options; null where it is off
 */
public record Option<T>(
    String flag, String label, Range<T> range, String help, Function<Choices, T> standard) {
  /** An option that is off unless it is given. */
  public static <T> Option<T> of(String flag, String label, Range<T> range, String help) {
    return new Option<>(flag, label, range, help, choices -> null);
  }

  /** An option whose flag alone turns it on. */
  public static Option<Boolean> toggle(String flag, String help) {
    return of(
        flag,
        "",
        new Range<>(
            "true or false",
            text -> Range.words("true", "false").reader().apply(text).map(Boolean::valueOf)),
        help);
  }

  /** Whether its flag takes no value. */
  public boolean isToggle() {
    return label.isEmpty();
  }

  /** The same with a fixed default. */
  public Option<T> byDefault(T value) {
    return byDefault(value.toString().replaceFirst("\\.0$", ""), choices -> value);
  }

  /** The same with a default that follows from other options, and that rule in words. */
  public Option<T> byDefault(String words, Function<Choices, T> rule) {
    return new Option<>(flag, label, range, help + " Default: " + words + ".", rule);
  }
}
