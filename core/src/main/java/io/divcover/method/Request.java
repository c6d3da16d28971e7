package io.divcover.method;

import io.divcover.limits.Progress;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.reduction.ReductionSettings;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a method is asked to do, and where it sends progress and notices.
 *
 * @param threads how many may work at once, which never changes the result
 * @param groups how many clouds the run analyses, this one included
 * @param selects whether an exact run may list only its longest bars, and leave the rest on the
 *     cluster
 * @param wantsDensity whether a method that can count the rows on a grid should do so
 * @param notices takes what the user should know about the result
 */
public record Request(
    Choices choices,
    int threads,
    int groups,
    boolean selects,
    boolean wantsDensity,
    Progress progress,
    Consumer<String> notices) {
  <T> T get(Option<T> option) {
    return choices.get(option);
  }

  /** The same with one more option given. */
  Request with(Option<?> option, Object value) {
    return new Request(
        choices.with(option, value), threads, groups, selects, wantsDensity, progress, notices);
  }

  /** The same without notices, for a second attempt that would repeat them. */
  Request silent() {
    return new Request(choices, threads, groups, selects, wantsDensity, progress, notice -> {});
  }

  ReductionSettings reduction() {
    NamedBars named = NamedBars.of(choices);
    return new ReductionSettings(
        get(SharedOptions.MAX_DIM),
        get(SharedOptions.FIELD),
        get(SharedOptions.CYCLES),
        named == null ? List.of() : named.numbers(),
        progress);
  }
}
