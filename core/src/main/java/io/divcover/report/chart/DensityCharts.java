package io.divcover.report.chart;

import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.density.MapAxis;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * The pictures of a density that has a map. In space no one picture will do: a view through the
 * whole cloud shows every piece but hides a void, and a slice does the reverse.
 */
public final class DensityCharts {
  /** For each view of space: the axis across it, the one up it, and the line of sight. */
  private static final int[][] SIDES = {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}};

  private final Density density;
  private final byte[] shades;

  /** The coordinates that vary. */
  private final List<NodeAxis> axes = new ArrayList<>();

  /** The number of the strongest feature of the highest dimension. */
  private final int focus;

  /** The figures of a density whose coordinates have these names. */
  public DensityCharts(Density density, List<String> columns) {
    this.density = density;
    shades = Shades.of(density);
    for (int coordinate = 0, stride = 1; coordinate < density.map().axes().size(); coordinate++) {
      MapAxis nodes = density.map().axes().get(coordinate);
      if (nodes.size() > 1) {
        axes.add(
            new NodeAxis(nodes, Words.printable(columns.get(coordinate), 24), coordinate, stride));
      }
      stride *= nodes.size();
    }
    List<Integer> dimensions = density.features().stream().map(DensityFeature::dimension).toList();
    focus = dimensions.indexOf(dimensions.get(dimensions.size() - 1));
  }

  /** The number of coordinates that vary. */
  public int dimensions() {
    return axes.size();
  }

  /** The name of the feature that the slices pass through. */
  public String focus() {
    return Words.feature(density.features().get(focus).dimension()) + " " + focus;
  }

  /** The whole cloud: a curve, a heat map, or in space its densest nodes from three sides. */
  public List<Chart> views() {
    if (axes.size() == 1) {
      return List.of(MapChart.curve(density, axes.get(0)));
    }
    List<Chart> views = new ArrayList<>();
    for (int side = 0; side < (axes.size() == 2 ? 1 : SIDES.length); side++) {
      NodeAxis across = axes.get(SIDES[side][0]);
      NodeAxis up = axes.get(SIDES[side][1]);
      NodeAxis sight = axes.size() == 2 ? null : axes.get(SIDES[side][2]);
      byte[] pixels = new byte[across.size() * up.size()];
      for (int layer = 0; layer < (sight == null ? 1 : sight.size()); layer++) {
        darken(pixels, across, up, sight == null ? 0 : layer * sight.stride());
      }
      String caption = sight == null ? "" : "along " + sight.name();
      views.add(MapChart.heat(density, across, up, pixels, caption, feature -> true));
    }
    return views;
  }

  /**
   * In space, three slices through the {@link #focus}, with the features within a window of each.
   */
  public List<Chart> slices() {
    List<Chart> slices = new ArrayList<>();
    for (int[] side : SIDES) {
      NodeAxis across = axes.get(side[0]);
      NodeAxis up = axes.get(side[1]);
      NodeAxis sight = axes.get(side[2]);
      double depth = density.features().get(focus).place()[sight.coordinate()];
      byte[] pixels = new byte[across.size() * up.size()];
      darken(pixels, across, up, sight.node(depth) * sight.stride());
      double window = density.band().window();
      slices.add(
          MapChart.heat(
              density,
              across,
              up,
              pixels,
              "at " + sight.name() + " = " + Words.place(depth, window),
              feature -> sight.distance(depth, feature.place()[sight.coordinate()]) <= window));
    }
    return slices;
  }

  /** Raises each pixel to the shade of its node, in the layer that starts at a given node. */
  private void darken(byte[] pixels, NodeAxis across, NodeAxis up, int start) {
    int width = across.size();
    int step = across.stride();
    for (int row = up.size() - 1, pixel = 0; row >= 0; row--) {
      int node = start + row * up.stride();
      for (int column = 0; column < width; column++, pixel++, node += step) {
        if (shades[node] > pixels[pixel]) {
          pixels[pixel] = shades[node];
        }
      }
    }
  }
}
