package io.divcover.report.chart;

import io.divcover.density.MapAxis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One coordinate of a density's picture. Every node gets the same width, so a stretch that the map
 * leaves out takes no room, and is a break in the axis.
 *
 * @param coordinate its position among the input's coordinates
 * @param stride how far apart its neighbouring nodes are in the map's arrays
 */
record NodeAxis(MapAxis nodes, String name, int coordinate, int stride) {
  int size() {
    return nodes.size();
  }

  /** The length of what is drawn, in the input's units. */
  double length() {
    return size() * nodes.spacing();
  }

  /** Where a coordinate lies, from 0 to 1. One in a stretch that is left out lies on its break. */
  double share(double value) {
    double step = (value - nodes.origin()) / nodes.spacing();
    if (nodes.wraps()) {
      double turns = (step + 0.5) / size();
      return turns - Math.floor(turns);
    }
    double nearest = Math.rint(step);
    int node = Arrays.binarySearch(nodes.steps(), (int) nearest);
    return (node < 0 ? -node - 1 : node + 0.5 + step - nearest) / size();
  }

  /** How far apart two coordinates are; in a periodic box, the shorter way round. */
  double distance(double from, double to) {
    return Math.abs(nodes.wraps() ? Math.IEEEremainder(to - from, length()) : to - from);
  }

  /** The node that is drawn at a coordinate, or next to it. */
  int node(double value) {
    return Math.min(size() - 1, (int) (share(value) * size()));
  }

  /** Where a stretch is left out, from 0 to 1. */
  double[] breaks() {
    return IntStream.range(1, size())
        .filter(this::breaksBefore)
        .mapToDouble(node -> (double) node / size())
        .toArray();
  }

  /** The axis of a chart, with the coordinates of each unbroken stretch. */
  Map<String, Object> axis() {
    List<double[]> stretches = new ArrayList<>();
    for (int first = 0, next = 1; next <= size(); next++) {
      if (next == size() || breaksBefore(next)) {
        stretches.add(
            new double[] {
              (double) first / size(),
              (double) next / size(),
              nodes.position(first) - nodes.spacing() / 2,
              nodes.position(next - 1) + nodes.spacing() / 2
            });
        first = next;
      }
    }
    return JsonText.object("title", name, "stretches", stretches);
  }

  private boolean breaksBefore(int node) {
    return nodes.steps()[node] > nodes.steps()[node - 1] + 1;
  }
}
