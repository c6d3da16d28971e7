package io.divcover.cover;

import io.divcover.cover.survey.Box;
import io.divcover.cover.survey.Survey;
import io.divcover.cover.tree.DecisionDivision;
import io.divcover.cover.tree.Division;
import io.divcover.metric.MetricSpace;
import java.util.List;
import java.util.function.IntFunction;

/** Measures members by their boxes, in one pass, and divides each on its longest side. */
final class DecisionDivider extends Divider {
  private final double delta;

  DecisionDivider(double delta) {
    this.delta = delta;
  }

  @Override
  List<Extent> measure(Survey survey, IntFunction<Box> parentOf) {
    return Box.of(survey, parentOf).stream()
        .map(box -> extent(survey.cloud().space(), box))
        .toList();
  }

  private Extent extent(MetricSpace space, Box box) {
    double value = box.diagonal(space);
    int axis = box.longestAxis();
    Division division =
        value == 0 ? null : new DecisionDivision(axis, box.low()[axis], box.high()[axis], delta);
    return new Extent(value, box.centre(), division, box);
  }
}
