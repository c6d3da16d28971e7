package io.divcover.report.drawing;

import io.divcover.run.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The counts of loops and voids over the frames of a trajectory, as a line for each dimension. */
public final class FramesFigure {
  private static final double TOP = 30;
  private static final double HEIGHT = 170;

  private FramesFigure() {}

  /**
   * The figure of at least two frames.
   *
   * @param frames their numbers, ascending from 0 or more
   * @param shapes the counts of each, by dimension
   */
  public static String of(long[] frames, List<List<Integer>> shapes) {
    SvgFigure figure = new SvgFigure();
    int most = shapes.stream().flatMap(shape -> shape.stream().skip(1)).reduce(0, Math::max);
    Axis counts = new Axis(Math.max(2, 1.1 * most));
    Axis across = new Axis((double) frames[frames.length - 1]);
    List<Axis.Tick> ticks = counts.ticks().stream().filter(FramesFigure::isWhole).toList();
    double left = SvgFigure.leftOf(ticks);
    double width = SvgFigure.WIDTH - 16 - left;
    figure.leftAxis(ticks, left, TOP, HEIGHT, "count");
    figure.bottomAxis(
        across.ticks().stream().filter(FramesFigure::isWhole).toList(),
        left,
        width,
        TOP + HEIGHT,
        "frame");
    for (int dimension = 1; dimension < shapes.get(0).size(); dimension++) {
      int own = dimension;
      double[] line =
          IntStream.range(0, frames.length)
              .mapToObj(
                  i ->
                      new double[] {
                        left + width * across.share((double) frames[i]),
                        TOP + HEIGHT * (1 - counts.share(shapes.get(i).get(own)))
                      })
              .flatMapToDouble(Arrays::stream)
              .toArray();
      String colour = SvgFigure.colour(dimension);
      // Where the lines coincide, the thinner shows on the thicker.
      figure.svg.shape(
          "polyline",
          "points",
          Markup.lengths(line),
          "fill",
          "none",
          "stroke",
          colour,
          "stroke-width",
          dimension == 1 ? 3 : 1.5);
      double x = left + 90 * (dimension - 1);
      figure.box(x, 10, 18, 3, colour);
      figure.label(Words.feature(dimension) + "s", x + 24, 15, "start");
    }
    return figure.finish("The loops and voids of each frame", TOP + HEIGHT + 42);
  }

  private static boolean isWhole(Axis.Tick tick) {
    return !tick.label().contains(".");
  }
}
