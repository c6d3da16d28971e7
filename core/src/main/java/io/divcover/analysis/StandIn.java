package io.divcover.analysis;

import io.divcover.complex.Cech;
import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.cover.DivisiveCover;
import io.divcover.cover.tree.SplitTree;
import io.divcover.landmarks.Landmarks;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.points.HashSample;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * A small filtration that stands in for the Rips filtration of a cloud, and how well it does.
 *
 * @param reduction reduces it, without another look at the cloud
 * @param certainUntil for each death, the scale until which such a bar is certain
 * @param sites an input point for each vertex
 * @param cover the split tree of a nerve, else null
 */
record StandIn(
    Supplier<Homology> reduction,
    Guarantee guarantee,
    DoubleUnaryOperator certainUntil,
    double scale,
    double[][] sites,
    SplitTree cover) {

  static StandIn nerve(
      PointCloud cloud, Settings settings, Progress progress, Consumer<String> notices) {
    FittedNerve nerve = FittedNerve.of(cloud, settings, progress, notices);
    SplitTree tree = nerve.cover().tree();
    progress.phase("locate");
    return new StandIn(
        () -> nerve.filtration().reduce(reduction(settings)),
        new Guarantee(tree.floor(), tree.factor(), 0),
        tree.leastGapFrom(),
        tree.value(0),
        nerve.cover().representatives(),
        tree);
  }

  static StandIn rips(PointCloud cloud, Settings settings, Progress progress, int threads) {
    double epsilon = settings.number(Option.EPSILON);
    double threshold = settings.number(Option.THRESHOLD);
    RipsSettings rips = new RipsSettings(threshold, epsilon, threads);
    progress.phase("landmarks");
    int wanted = Math.min(settings.whole(Option.LANDMARKS), Limits.LANDMARKS + 1);
    HashSample sample = Landmarks.sample(cloud, wanted);
    int count = Math.min(wanted, sample.size());
    if (count > Limits.LANDMARKS) {
      throw new LimitException(
          "The limit is %s landmarks. Pass a lower --landmarks."
              .formatted(Limits.count(Limits.LANDMARKS)));
    }
    Rips.checkFits(count, rips, reduction(settings));
    Landmarks landmarks = Landmarks.choose(cloud, sample, count);
    double offset = 2 * landmarks.radius();
    return new StandIn(
        () -> Rips.reduce(cloud.space().among(landmarks.points()), rips, reduction(settings)),
        new Guarantee(0, 1 / (1 - epsilon), offset),
        death -> (1 - epsilon) * Math.min(death, threshold) - offset,
        DivisiveCover.rootValue(cloud),
        landmarks.points(),
        null);
  }

  static StandIn cech(PointCloud cloud, Settings settings, Progress progress) {
    double delta = settings.number(Option.DELTA);
    int maxSimplices = settings.whole(Option.MAX_SIMPLICES);
    progress.phase("gather");
    // Even without triangles, this many points have too many edges.
    HashSample all = HashSample.of(cloud, (int) Math.sqrt(2.0 * maxSimplices) + 2);
    long points = all.isComplete() ? all.size() : cloud.size();
    Cech.checkFits(points, settings.whole(Option.MAX_DIM), maxSimplices);
    double[][] sites = all.points();
    return new StandIn(
        () -> Cech.reduce(cloud.space().among(sites), delta, maxSimplices, reduction(settings)),
        new Guarantee(0, 2 / delta, 0),
        death -> delta * death / 2,
        DivisiveCover.rootValue(cloud),
        sites,
        null);
  }

  /** The filtration's barcode with what is certain marked. */
  Barcode certify(Barcode barcode) {
    List<Bar> bars = new ArrayList<>();
    for (Bar bar : barcode.bars()) {
      // The first bar is the last component, which is there for ever.
      double until =
          bars.isEmpty() ? Double.POSITIVE_INFINITY : certainUntil.applyAsDouble(bar.death());
      bars.add(new Bar(bar.dimension(), bar.birth(), bar.death(), until));
    }
    return new Barcode(barcode.maxDim(), bars);
  }

  private static ReductionSettings reduction(Settings settings) {
    return new ReductionSettings(
        settings.whole(Option.MAX_DIM),
        settings.whole(Option.FIELD),
        settings.whole(Option.CYCLES));
  }
}
