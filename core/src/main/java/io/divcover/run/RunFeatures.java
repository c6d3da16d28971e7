package io.divcover.run;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.features.BarFeatures;
import io.divcover.features.FeatureGrid;
import io.divcover.features.ScaleRange;
import io.divcover.limits.BadInputException;
import io.divcover.method.SharedOptions;
import io.divcover.option.Range;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run's vectors for a model, on a grid. Internal.
 *
 * @param ranged whether the grid's range was given, rather than to be taken from the run
 */
public record RunFeatures(Run run, FeatureGrid grid, boolean ranged) {
  /** On the usual grid. */
  public static RunFeatures of(Run run) {
    return new RunFeatures(run, FeatureGrid.USUAL, false);
  }

  /** The same on a grid whose range is settled. */
  public RunFeatures on(FeatureGrid other) {
    return new RunFeatures(run, other, true);
  }

  /** The same with other sizes. */
  public RunFeatures sized(int steps, int landscapes, int pixels) {
    return new RunFeatures(run, grid.sized(steps, landscapes, pixels), ranged);
  }

  /** Sets the range or one of the sizes by its name, from text. */
  public RunFeatures option(String name, String value) {
    return switch (name) {
      case "steps" -> sized(Range.atLeast(1).parse(name, value), grid.landscapes(), grid.pixels());
      case "landscapes" -> sized(grid.steps(), Range.atLeast(1).parse(name, value), grid.pixels());
      case "pixels" -> sized(grid.steps(), grid.landscapes(), Range.atLeast(1).parse(name, value));
      case "range" -> {
        List<Double> ends =
            Stream.of(value.split(",", -1))
                .map(end -> Range.number(end).orElse(Double.NaN))
                .toList();
        if (ends.size() != 2 || ends.contains(Double.NaN)) {
          throw new BadInputException("--range must be two scales LO,HI, not \"" + value + "\".");
        }
        yield on(grid.over(ends.get(0), ends.get(1)));
      }
      default -> throw new BadInputException("There is no option --" + name + ".");
    };
  }

  /** The grid, which by default ends at the last scale of any bar, but for outlying groups. */
  public FeatureGrid chosenGrid() {
    if (ranged) {
      return grid;
    }
    // The first bar is the oldest piece.
    double first =
        !run.settings().isWeighted()
            ? 0
            : Run.topologies(run.groups()).stream()
                .mapToDouble(cloud -> cloud.barcode().bars().get(0).birth())
                .min()
                .orElse(0);
    return grid.upTo(range(new double[run.groups().size()]).high()).downTo(first);
  }

  /** How many dimensions have features. */
  public int dimensions() {
    return run.settings().get(SharedOptions.MAX_DIM) + 1;
  }

  /** The features of each dimension of one of its groups; none if that was refused. */
  public List<BarFeatures.Values> values(Group group, FeatureGrid chosen) {
    Topology topology = group.topology();
    return topology == null
        ? List.of()
        : topology.bars().features(topology.barcode(), chosen, run.threshold(topology));
  }

  /** Names the outlying groups that a grid cuts off, if there are any. */
  public List<String> notices() {
    if (run.groups().size() == 1) {
      return List.of();
    }
    FeatureGrid chosen = chosenGrid();
    double[] last = new double[run.groups().size()];
    ScaleRange range = range(last);
    List<Integer> outliers =
        IntStream.range(0, last.length)
            .filter(group -> range.isCutOff(last[group], chosen))
            .boxed()
            .sorted(Comparator.comparingDouble(group -> -last[group]))
            .toList();
    if (outliers.isEmpty()) {
      return List.of();
    }
    List<String> names =
        outliers.stream()
            .limit(ScaleRange.NAMED)
            .map(group -> name(run.groups().get(group).keys()))
            .toList();
    double farthest = last[outliers.get(0)];
    return List.of(
        ScaleRange.notice("group", outliers.size(), names, farthest, chosen)
            + " To keep those bars, pass --range 0,%s.".formatted(ScaleRange.rounded(farthest)));
  }

  /** A group's name, such as "sensor=17, day=3". */
  private String name(List<String> keys) {
    return IntStream.range(0, keys.size())
        .mapToObj(
            i ->
                Words.printable(run.keyColumns().get(i), 40)
                    + "="
                    + Words.keys(keys.subList(i, i + 1), 60))
        .collect(Collectors.joining(", "));
  }

  /** The range of all groups. It also fills in the last scale of each. */
  private ScaleRange range(double[] last) {
    double[] withoutStrays = new double[last.length];
    for (int group = 0; group < last.length; group++) {
      Topology topology = run.groups().get(group).topology();
      if (topology != null) {
        last[group] = topology.bars().lastScale(topology.barcode(), run.threshold(topology));
        withoutStrays[group] =
            ScaleRange.lastScaleWithoutStrays(topology.barcode(), run.threshold(topology));
      }
    }
    return ScaleRange.of(last, withoutStrays);
  }
}
