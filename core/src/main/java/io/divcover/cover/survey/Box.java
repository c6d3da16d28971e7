package io.divcover.cover.survey;

import io.divcover.cover.tree.Slab;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import java.util.Arrays;
import java.util.List;

/** A member's bounding box. */
public record Box(double[] low, double[] high) {
  /** The boxes of a survey's members. */
  public static List<Box> of(Survey survey) {
    MetricSpace space = survey.cloud().space();
    int d = space.dimensions();
    List<double[]> boxes;
    // The walk over slabs pays only where a member holds more points than one of its nodes.
    boolean large = survey.cloud().size() / survey.members().length > Block.STRETCH;
    if (large && Slab.describes(survey.tree())) {
      SlabBoxes query = new SlabBoxes(space, Slab.of(survey.tree(), survey.members()));
      boxes = List.of(survey.cloud().answer(survey.purpose(), query));
    } else {
      boxes = survey.ask(i -> new BoxProbe(d));
    }
    return boxes.stream()
        .map(box -> new Box(Arrays.copyOf(box, d), Arrays.copyOfRange(box, d, 2 * d)))
        .toList();
  }

  static double[] midpoint(double[] a, double[] b) {
    double[] midpoint = new double[a.length];
    Arrays.setAll(midpoint, axis -> a[axis] + (b[axis] - a[axis]) / 2);
    return midpoint;
  }

  public double[] centre() {
    return midpoint(low, high);
  }

  /** Under a norm, no two points of the box are farther apart. */
  public double diagonal(MetricSpace space) {
    return space.distance(low, high);
  }

  /** The lowest axis along which the box is longest. */
  public int longestAxis() {
    int longest = 0;
    for (int axis = 1; axis < low.length; axis++) {
      if (high[axis] - low[axis] > high[longest] - low[longest]) {
        longest = axis;
      }
    }
    return longest;
  }
}
