package io.divcover.option;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * The checked values of options, by flag. Immutable.
 *
 * @param given those that a user has given
 * @param fitted defaults that follow from the input
 */
public record Choices(Map<String, Object> given, Map<String, Object> fitted)
    implements Serializable {
  public static final Choices NONE = new Choices(Map.of(), Map.of());

  public Choices {
    given = Map.copyOf(given);
    fitted = Map.copyOf(fitted);
  }

  /** These choices and one more, whose text is checked. */
  public Choices with(Option<?> option, Object value) {
    Map<String, Object> more = new HashMap<>(given);
    more.put(option.flag(), option.range().parse(option.flag(), String.valueOf(value)));
    return new Choices(more, fitted);
  }

  /** These choices with a default for one more option. */
  public <T> Choices withFitted(Option<T> option, T value) {
    Map<String, Object> more = new HashMap<>(fitted);
    more.put(option.flag(), value);
    return new Choices(given, more);
  }

  /** Whether the user gave an option. */
  public boolean has(Option<?> option) {
    return given.containsKey(option.flag());
  }

  /** An option's value: the given one, else its default, else null. */
  @SuppressWarnings("unchecked") // The range of that flag made the value.
  public <T> T get(Option<T> option) {
    T value = (T) given.getOrDefault(option.flag(), fitted.get(option.flag()));
    return value != null ? value : option.standard().apply(this);
  }
}
