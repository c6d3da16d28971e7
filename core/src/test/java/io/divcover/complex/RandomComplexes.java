package io.divcover.complex;

import io.divcover.complex.listed.ListedFiltration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Small filtered complexes for the properties. */
final class RandomComplexes {
  private RandomComplexes() {}

  /** The faces of some random simplices, each entering with the first that holds it. */
  static Map<List<Integer>, Double> simplices(Random random) {
    int vertices = 1 + random.nextInt(11);
    int levels = random.nextBoolean() ? 3 : 1000;
    Map<List<Integer>, Double> simplices = new HashMap<>();
    List<Integer> all = new ArrayList<>(IntStream.range(0, vertices).boxed().toList());
    all.forEach(vertex -> simplices.put(List.of(vertex), (double) random.nextInt(levels)));
    int widest = 2 + random.nextInt(4);
    for (int count = random.nextInt(70); count > 0; count--) {
      Collections.shuffle(all, random);
      int size = Math.min(vertices, 2 + random.nextInt(widest - 1));
      addFaces(all.subList(0, size).stream().sorted().toList(), random.nextInt(levels), simplices);
    }
    return simplices;
  }

  /** Lets all faces of a simplex enter at a value, if they have not by then. */
  static void addFaces(List<Integer> simplex, double value, Map<List<Integer>, Double> simplices) {
    for (int subset = 1; subset < 1 << simplex.size(); subset++) {
      List<Integer> face = new ArrayList<>();
      for (int i = 0; i < simplex.size(); i++) {
        if ((subset >> i & 1) == 1) {
          face.add(simplex.get(i));
        }
      }
      simplices.merge(face, value, Math::min);
    }
  }

  /** The simplices as a listed filtration, in the arbitrary order of the map. */
  static ListedFiltration listed(Map<List<Integer>, Double> simplices) {
    int dimensions = simplices.keySet().stream().mapToInt(List::size).max().orElse(0);
    int[][] vertices = new int[dimensions][];
    double[][] values = new double[dimensions][];
    for (int k = 0; k < dimensions; k++) {
      int size = k + 1;
      List<List<Integer>> layer =
          new ArrayList<>(simplices.keySet().stream().filter(s -> s.size() == size).toList());
      if (k == 0) {
        layer.sort((a, b) -> a.get(0) - b.get(0));
      }
      vertices[k] = layer.stream().flatMap(List::stream).mapToInt(v -> v).toArray();
      values[k] = layer.stream().mapToDouble(simplices::get).toArray();
    }
    return new ListedFiltration(vertices, values);
  }
}
