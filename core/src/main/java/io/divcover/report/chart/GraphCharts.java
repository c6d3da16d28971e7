package io.divcover.report.chart;

import io.divcover.graph.GraphSites;
import io.divcover.metric.NormedSpace;
import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.Projection;
import io.divcover.report.drawing.Palette;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The sites of a neighbour graph as scatter plots, with their pieces and loops. */
public final class GraphCharts {
  private static final int MOST_LOOPS = 6;

  /** A loop's line joins the means of the sites in so many sectors of its angle. */
  private static final int SECTORS = 24;

  /** The share of the sites at each end of an axis that may fall outside the picture. */
  private static final double CUT = 0.002;

  private final GraphSites sites;

  /** From the sites to their first principal components. */
  private final Projection seen;

  /** The figures of sites that are already principal components, or not yet. */
  public GraphCharts(GraphSites sites, boolean projected) {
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
  public List<Chart> cloud() {
    int[] all = IntStream.range(0, sites.points().length).toArray();
    List<double[][]> lines = Arrays.stream(sites.angles()).map(this::line).toList();
    int[][] pairs =
        seen.components() < 3 ? new int[][] {{0, 1}} : new int[][] {{0, 1}, {0, 2}, {1, 2}};
    List<Chart> figures = new ArrayList<>();
    for (int[] pair : pairs) {
      String up = seen.components() == 1 ? "" : "pc" + (pair[1] + 1);
      figures.add(new Scatter(seen, pair, all).draw(lines, "", "pc" + (pair[0] + 1), up));
    }
    return figures;
  }

  /** The piece of each of the first loops, in the plane that fits that loop best. */
  public List<Chart> loops() {
    List<Chart> figures = new ArrayList<>();
    for (int loop = 0; loop < Math.min(MOST_LOOPS, sites.angles().length); loop++) {
      double[] angles = sites.angles()[loop];
      double[][] line = line(angles);
      int[] own = IntStream.range(0, angles.length).filter(i -> !Double.isNaN(angles[i])).toArray();
      if (line.length > 0) {
        Projection plane = PrincipalComponents.of(line, 2, false).leading();
        figures.add(
            new Scatter(plane, new int[] {0, 1}, own)
                .draw(List.<double[][]>of(line), "the loop of angle_" + (loop + 1), "", ""));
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
    private final double[] sides = {0, 0};

    /** The length that is 1 in the chart. */
    private final double unit;

    Scatter(Projection projection, int[] pair, int[] members) {
      this.projection = projection;
      this.pair = pair;
      this.members = members;
      for (int side = 0; side < Math.min(2, projection.components()); side++) {
        int axis = pair[side];
        double[] values =
            Arrays.stream(members)
                .mapToDouble(member -> projection.apply(sites.points()[member])[axis])
                .sorted()
                .toArray();
        int cut = (int) (CUT * values.length);
        middles[side] = (values[cut] + values[values.length - 1 - cut]) / 2;
        sides[side] = values[values.length - 1 - cut] - values[cut];
      }
      unit = Math.max(sides[0], sides[1]) > 0 ? Math.max(sides[0], sides[1]) : 1;
    }

    /** The chart, whose axes have a scale only if they have a name. */
    Chart draw(List<double[][]> lines, String caption, String across, String up) {
      Chart chart =
          new Chart(
              ("The neighbour graph: " + caption + across + " " + up).strip(),
              across.isEmpty() ? JsonText.object("hidden", true) : axis(across, 0),
              up.isEmpty() ? JsonText.object() : axis(up, 1),
              "caption",
              caption,
              "height",
              260,
              "extent",
              Chart.shares(0.15 + sides[0] / unit, 0.15 + sides[1] / unit));
      int[] pieces =
          Arrays.stream(members).map(i -> sites.pieces()[i]).distinct().sorted().toArray();
      for (int piece : pieces) {
        // The sites come in random order, so their numbers spread a single component out.
        double[] dots =
            Arrays.stream(of(piece))
                .mapToObj(
                    member -> at(sites.points()[member], (double) member / sites.points().length))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        String colour = piece < 0 ? Palette.PALE : Palette.colour(piece);
        chart.layer(
            "dots", "points", Chart.shares(dots), "colour", colour, "width", 3, "opacity", 0.6);
      }
      List<float[]> loops =
          lines.stream()
              .filter(line -> line.length > 0)
              .map(
                  line ->
                      Chart.shares(
                          Arrays.stream(line)
                              .flatMapToDouble(p -> Arrays.stream(at(p, 0.5)))
                              .toArray()))
              .toList();
      chart.paths("line", loops, Palette.INK, "closed", true, "width", 1.5);
      if (Arrays.stream(sites.pieces()).anyMatch(piece -> piece > 0)) {
        number(chart, Arrays.stream(pieces).filter(piece -> piece >= 0).boxed().toList());
      }
      return chart;
    }

    private void number(Chart chart, List<Integer> pieces) {
      double[] places =
          pieces.stream()
              .flatMapToDouble(piece -> Arrays.stream(at(mean(of(piece)), 0.5)))
              .toArray();
      List<String> texts = pieces.stream().map(String::valueOf).toList();
      chart.layer(
          "labels",
          "points",
          Chart.shares(places),
          "texts",
          texts,
          "anchor",
          "middle",
          "bold",
          true);
    }

    private Map<String, Object> axis(String name, int side) {
      return Chart.axis(name, middles[side] - unit / 2, middles[side] + unit / 2);
    }

    private int[] of(int piece) {
      return Arrays.stream(members).filter(member -> sites.pieces()[member] == piece).toArray();
    }

    /** Where a point is drawn; at a share of some height if it has only one component. */
    private double[] at(double[] point, double share) {
      double[] components = projection.apply(point);
      double y =
          components.length == 1 ? (share - 0.5) / 4 : (components[pair[1]] - middles[1]) / unit;
      return new double[] {0.5 + (components[pair[0]] - middles[0]) / unit, 0.5 + y};
    }
  }
}
