package io.divcover.cover;

import io.divcover.cover.survey.Box;
import io.divcover.cover.survey.FarPair;
import io.divcover.cover.survey.FarthestPairs;
import io.divcover.cover.survey.Survey;
import io.divcover.cover.survey.Sweep;
import io.divcover.cover.tree.Division;
import io.divcover.cover.tree.EllipsoidDivision;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Measures members by a far pair of points, and divides each between the two. */
final class EllipsoidDivider extends Divider {
  private final double delta;
  private final boolean exact;

  EllipsoidDivider(double delta, boolean exact) {
    this.delta = delta;
    this.exact = exact;
  }

  @Override
  List<Extent> measure(Survey survey, IntFunction<Box> parentOf) {
    List<Sweep> sweeps = Sweep.of(survey);
    List<FarPair> pairs =
        exact ? FarthestPairs.of(survey, sweeps) : sweeps.stream().map(Sweep::pair).toList();
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> extent(sweeps.get(i), pairs.get(i)))
        .toList();
  }

  private Extent extent(Sweep sweep, FarPair pair) {
    if (pair.width() == 0) {
      return new Extent(0, sweep.centre(), null, null);
    }
    Division division = new EllipsoidDivision(pair.a(), pair.b(), pair.width(), delta);
    return new Extent(exact ? pair.width() : sweep.bound(), sweep.centre(), division, null);
  }
}
