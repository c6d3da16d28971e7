package io.divcover.option;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** The checked values that a user has given to options, by flag. Immutable. */
public record Choices(Map<String, Object> given) implements Serializable {
  public static final Choices NONE = new Choices(Map.of());

  public Choices {
    given = Map.copyOf(given);
  }

  /** These choices and one more, whose text is checked. */
  public Choices with(Option<?> option, Object value) {
    Map<String, Object> more = new HashMap<>(given);
    more.put(option.flag(), option.range().parse(option.flag(), String.valueOf(value)));
    return new Choices(more);
  }

  /** Whether the user gave an option. */
  public boolean has(Option<?> option) {
    return given.containsKey(option.flag());
  }

  /** An option's value: the given one, else its default, else null. */
  @SuppressWarnings("unchecked") // The range of that flag made the value.
  public <T> T get(Option<T> option) {
    return has(option) ? (T) given.get(option.flag()) : option.standard().apply(this);
  }
}
