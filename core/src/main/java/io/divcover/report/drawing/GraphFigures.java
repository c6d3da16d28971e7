package io.divcover.report.drawing;

import io.divcover.graph.GraphSites;
import io.divcover.metric.NormedSpace;
import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The sites of a neighbour graph as scatter plots, with their pieces and loops. */
public final class GraphFigures {
  private static final double HEIGHT = 300;
  private static final double MARGIN = 30;
  private static final int MOST_LOOPS = 6;
  private static final int MOST_NUMBERS = 40;

  /** A loop's line joins the means of the sites in so many sectors of its angle. */
  private static final int SECTORS = 24;

  /** The share of the sites at each end of an axis that may fall outside the picture. */
  private static final double CUT = 0.002;

  private final GraphSites sites;

  /** From the sites to their first principal components. */
  private final Projection seen;

  /** The figures of sites that are already principal components, or not yet. */
  public GraphFigures(GraphSites sites, boolean projected) {
    this.sites = sites;
    int width = sites.points()[0].length;
    double[][] axes = new double[Math.min(3, width)][width];
    IntStream.range(0, axes.length).forEach(axis -> axes[axis][axis] = 1);
    seen =
        projected
            ? new Projection(new double[width], axes, new double[axes.length], false)
            : PrincipalComponents.of(sites.points(), 3, false).leading();
  }

  /** All the sites in the first two components, and with the third if there is one. */
  public List<String> cloud() {
    int[] all = IntStream.range(0, sites.points().length).toArray();
    List<double[][]> lines = Arrays.stream(sites.angles()).map(this::line).toList();
    int[][] pairs =
        seen.components() < 3 ? new int[][] {{0, 1}} : new int[][] {{0, 1}, {0, 2}, {1, 2}};
    List<String> figures = new ArrayList<>();
    for (int[] pair : pairs) {
      String up = seen.components() == 1 ? "spread out at random" : "pc" + (pair[1] + 1);
      figures.add(new Scatter(seen, pair, all).draw(lines, "pc" + (pair[0] + 1), up));
    }
    return figures;
  }

  /** The piece of each of the first loops, in the plane that fits that loop best. */
  public List<String> loops() {
    List<String> figures = new ArrayList<>();
    for (int loop = 0; loop < Math.min(MOST_LOOPS, sites.angles().length); loop++) {
      double[] angles = sites.angles()[loop];
      double[][] line = line(angles);
      int[] own = IntStream.range(0, angles.length).filter(i -> !Double.isNaN(angles[i])).toArray();
      if (line.length > 0) {
        Projection plane = PrincipalComponents.of(line, 2, false).leading();
        figures.add(
            new Scatter(plane, new int[] {0, 1}, own)
                .draw(List.<double[][]>of(line), "the loop of angle_" + (loop + 1), ""));
      }
    }
    return figures;
  }

  private double[][] line(double[] angles) {
    List<double[]> means = new ArrayList<>();
    for (int sector = 0; sector < SECTORS; sector++) {
      int own = sector;
      int[] members =
          IntStream.range(0, angles.length)
              .filter(i -> Math.floor(angles[i] / (2 * Math.PI) * SECTORS) == own)
              .toArray();
      if (members.length > 0) {
        means.add(mean(members));
      }
    }
    return means.toArray(double[][]::new);
  }

  private double[] mean(int[] members) {
    double[] mean = new double[sites.points()[0].length];
    for (int member : members) {
      NormedSpace.addTo(mean, sites.points()[member], 1.0 / members.length);
    }
    return mean;
  }

  /** Some sites in two components, both on one scale. */
  private final class Scatter {
    private final Projection projection;
    private final int[] pair;
    private final int[] members;
    private final double[] middles = new double[2];
    private final double unit;

    Scatter(Projection projection, int[] pair, int[] members) {
      this.projection = projection;
      this.pair = pair;
      this.members = members;
      double[] room = {SvgFigure.WIDTH - 2 * MARGIN, HEIGHT - 2 * MARGIN};
      double widest = Double.MIN_NORMAL;
      for (int side = 0; side < Math.min(2, projection.components()); side++) {
        int axis = pair[side];
        double[] values =
            Arrays.stream(members)
                .mapToDouble(member -> projection.apply(sites.points()[member])[axis])
                .sorted()
                .toArray();
        int cut = (int) (CUT * values.length);
        middles[side] = (values[cut] + values[values.length - 1 - cut]) / 2;
        widest = Math.max(widest, (values[values.length - 1 - cut] - values[cut]) / room[side]);
      }
      unit = widest;
    }

    String draw(List<double[][]> lines, String across, String up) {
      SvgFigure figure = new SvgFigure();
      int[] pieces =
          Arrays.stream(members).map(i -> sites.pieces()[i]).distinct().sorted().toArray();
      for (int piece : pieces) {
        dots(figure, piece);
      }
      for (double[][] line : lines) {
        double[] corners =
            Arrays.stream(line).flatMapToDouble(p -> Arrays.stream(at(p, 0.5))).toArray();
        figure.svg.shape(
            "polygon",
            "points",
            Markup.lengths(corners),
            "fill",
            "none",
            "stroke",
            SvgFigure.INK,
            "stroke-width",
            1.5);
      }
      boolean several = Arrays.stream(sites.pieces()).anyMatch(piece -> piece > 0);
      figure.openRim();
      for (int piece : pieces) {
        if (several && piece >= 0 && piece < MOST_NUMBERS) {
          double[] middle = at(mean(of(piece)), 0.5);
          figure.svg.element(
              "text",
              Integer.toString(piece),
              "x",
              middle[0],
              "y",
              middle[1] + 4,
              "text-anchor",
              "middle",
              "font-weight",
              "bold",
              "fill",
              SvgFigure.INK);
        }
      }
      figure.svg.close("g");
      figure.label(across, SvgFigure.WIDTH / 2, HEIGHT - 6, "middle");
      figure.svg.open("g", "transform", "rotate(-90)");
      figure.label(up, -HEIGHT / 2, 14, "middle");
      figure.svg.close("g");
      return figure.finish(("The neighbour graph: " + across + " " + up).strip(), HEIGHT);
    }

    private int[] of(int piece) {
      return Arrays.stream(members).filter(member -> sites.pieces()[member] == piece).toArray();
    }

    private void dots(SvgFigure figure, int piece) {
      StringBuilder path = new StringBuilder();
      for (int member : of(piece)) {
        // The sites come in random order, so their numbers spread a single component out.
        double[] dot = at(sites.points()[member], (double) member / sites.points().length);
        if (dot[0] >= 0 && dot[0] <= SvgFigure.WIDTH && dot[1] >= 0 && dot[1] <= HEIGHT) {
          path.append('M').append(Markup.lengths(dot)).append("h0");
        }
      }
      String colour = piece < 0 ? SvgFigure.PALE : SvgFigure.colour(piece);
      figure.svg.shape(
          "path",
          "d",
          path,
          "stroke",
          colour,
          "stroke-width",
          3,
          "stroke-linecap",
          "round",
          "opacity",
          "0.6");
    }

    /** Where a point is drawn; at a share of the height if it has only one component. */
    private double[] at(double[] point, double share) {
      double[] components = projection.apply(point);
      double x = (components[pair[0]] - middles[0]) / unit;
      double y =
          components.length == 1
              ? (share - 0.5) * HEIGHT / 2
              : (components[pair[1]] - middles[1]) / unit;
      return new double[] {SvgFigure.WIDTH / 2 + x, HEIGHT / 2 - y};
    }
  }
}
