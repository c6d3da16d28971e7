package io.divcover.method;

import io.divcover.limits.Progress;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.reduction.ReductionSettings;
import java.util.function.Consumer;

/**
 * What a method is asked to do, and whom it tells of its work.
 *
 * @param threads how many may work at once, which never changes the result
 * @param notices takes what the user should know about the result
 */
public record Request(Choices choices, int threads, Progress progress, Consumer<String> notices) {
  <T> T get(Option<T> option) {
    return choices.get(option);
  }

  ReductionSettings reduction() {
    return new ReductionSettings(
        get(SharedOptions.MAX_DIM), get(SharedOptions.FIELD), get(SharedOptions.CYCLES));
  }
}
