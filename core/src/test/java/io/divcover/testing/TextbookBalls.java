package io.divcover.testing;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The Čech filtration of balls with radii in a periodic cell, by its definition, over Z/3. A vertex
 * is a ball and a shift by whole cells, and simplices that differ by a common shift are the same.
 * Its scales are the powers s |s| / 4, which stay comparable where a scale s passes 0.
 */
public final class TextbookBalls {
  private static final int FIELD = 3;

  private final double[][] balls;
  private final double[][] cell;
  private final int width;

  /** A vertex is the number of its ball, and then its shift along each vector. */
  private final Map<List<List<Integer>>, Double> powers = new HashMap<>();

  private TextbookBalls(double[][] balls, double[][] cell) {
    this.balls = balls;
    this.cell = cell;
    width = balls[0].length - 1;
  }

  /**
   * The barcode up to a power.
   *
   * @param balls the coordinates and the radius of each; no two have the same centre
   * @param cell the periodic vectors, which may be none
   * @param cells how many of them apart two balls can be that meet by that power
   */
  public static Barcode barcode(
      double[][] balls, double[][] cell, int cells, int maxDim, double last) {
    return build(balls, cell, cells, maxDim + 1, last).reduce(maxDim);
  }

  /** The simplices up to a dimension in open space, with their scales plus some amount. */
  public static Map<List<Integer>, Double> scales(double[][] balls, int dimension, double plus) {
    Map<List<Integer>, Double> scales = new HashMap<>();
    build(balls, new double[0][], 0, dimension, Double.MAX_VALUE)
        .powers
        .forEach(
            (simplex, power) ->
                scales.put(
                    simplex.stream().map(vertex -> vertex.get(0)).toList(),
                    plus + 2 * Math.signum(power) * Math.sqrt(Math.abs(power))));
    return scales;
  }

  private static TextbookBalls build(
      double[][] balls, double[][] cell, int cells, int dimension, double last) {
    TextbookBalls oracle = new TextbookBalls(balls, cell);
    List<List<Integer>> vertices = new ArrayList<>();
    IntStream.range(0, balls.length).forEach(ball -> vertices.add(List.of(ball)));
    for (int j = 0; j < cell.length; j++) {
      List<List<Integer>> shorter = List.copyOf(vertices);
      vertices.clear();
      shorter.forEach(
          vertex ->
              IntStream.rangeClosed(-cells, cells)
                  .forEach(shift -> vertices.add(with(vertex, shift))));
    }
    List<List<List<Integer>>> level =
        vertices.stream()
            .filter(vertex -> vertex.stream().skip(1).allMatch(shift -> shift == 0))
            .map(List::of)
            .toList();
    level.forEach(
        vertex ->
            oracle.powers.put(vertex, -Math.pow(balls[vertex.get(0).get(0)][oracle.width], 2)));
    for (int size = 2; size <= dimension + 1; size++) {
      List<List<List<Integer>>> next = new ArrayList<>();
      for (List<List<Integer>> face : level) {
        for (List<Integer> vertex :
            vertices.subList(vertices.indexOf(face.get(size - 2)) + 1, vertices.size())) {
          if (oracle.add(with(face, vertex), last)) {
            next.add(with(face, vertex));
          }
        }
      }
      level = next;
    }
    return oracle;
  }

  /** A barcode of scales as one of powers. */
  public static Barcode inPowers(Barcode barcode) {
    return new Barcode(
        barcode.maxDim(),
        barcode.bars().stream()
            .filter(bar -> power(bar.birth()) < power(bar.death()))
            .map(bar -> new Bar(bar.dimension(), power(bar.birth()), power(bar.death())))
            .toList());
  }

  public static double power(double scale) {
    return scale * Math.abs(scale) / 4;
  }

  /**
   * Balls first meet where those of a facet do, unless their orthogonal centre lies within them.
   */
  private boolean add(List<List<Integer>> simplex, double last) {
    double power = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < simplex.size(); i++) {
      power = Math.max(power, powers.getOrDefault(facet(simplex, i), Double.POSITIVE_INFINITY));
    }
    power =
        power > last || simplex.size() > width + 1
            ? power
            : Math.max(power, powerIfCentred(simplex));
    return power <= last && powers.put(simplex, power) == null;
  }

  private double powerIfCentred(List<List<Integer>> simplex) {
    int edges = simplex.size() - 1;
    BigDecimal[][] vectors = new BigDecimal[edges][width];
    BigDecimal[][] gram = new BigDecimal[edges][edges];
    BigDecimal[] lifts = new BigDecimal[edges];
    for (int i = 0; i < edges; i++) {
      for (int axis = 0; axis < width; axis++) {
        vectors[i][axis] =
            coordinate(simplex.get(i + 1), axis).subtract(coordinate(simplex.get(0), axis));
      }
      for (int j = 0; j <= i; j++) {
        gram[i][j] = dot(vectors[i], vectors[j]);
        gram[j][i] = gram[i][j];
      }
      lifts[i] = gram[i][i].subtract(weight(simplex.get(i + 1))).add(weight(simplex.get(0)));
    }
    BigDecimal divisor = TextbookCech.determinant(gram);
    BigDecimal[] shares = new BigDecimal[edges];
    for (int i = 0; i < edges; i++) {
      BigDecimal[][] replaced = gram.clone();
      replaced[i] = lifts;
      shares[i] = TextbookCech.determinant(replaced);
    }
    BigDecimal sum = Arrays.stream(shares).reduce(BigDecimal.ZERO, BigDecimal::add);
    if (Arrays.stream(shares).anyMatch(share -> share.signum() <= 0)
        || sum.compareTo(divisor.add(divisor)) >= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return dot(shares, lifts)
        .divide(divisor.multiply(BigDecimal.valueOf(4)), MathContext.DECIMAL128)
        .subtract(weight(simplex.get(0)))
        .doubleValue();
  }

  private Barcode reduce(int maxDim) {
    List<List<List<Integer>>> order = new ArrayList<>(powers.keySet());
    order.sort(
        Comparator.<List<List<Integer>>, Double>comparing(powers::get).thenComparing(List::size));
    Map<List<List<Integer>>, Integer> places = new HashMap<>();
    Map<Integer, TreeMap<Integer, Integer>> byPivot = new HashMap<>();
    Map<Integer, Double> deaths = new HashMap<>();
    for (List<List<Integer>> simplex : order) {
      TreeMap<Integer, Integer> column = new TreeMap<>();
      for (int i = 0; i < simplex.size() && simplex.size() > 1; i++) {
        enter(column, places.get(facet(simplex, i)), i % 2 == 0 ? 1 : -1);
      }
      while (!column.isEmpty() && byPivot.containsKey(column.lastKey())) {
        TreeMap<Integer, Integer> other = byPivot.get(column.lastKey());
        int inverse =
            BigInteger.valueOf(other.lastEntry().getValue())
                .modInverse(BigInteger.valueOf(FIELD))
                .intValue();
        int factor = -column.lastEntry().getValue() * inverse;
        other.forEach((row, coefficient) -> enter(column, row, factor * coefficient));
      }
      if (column.isEmpty()) {
        deaths.put(places.size(), Double.POSITIVE_INFINITY);
      } else {
        byPivot.put(column.lastKey(), column);
        deaths.put(column.lastKey(), powers.get(simplex));
      }
      places.put(simplex, places.size());
    }
    List<Bar> bars = new ArrayList<>();
    deaths.forEach(
        (place, death) -> {
          List<List<Integer>> creator = order.get(place);
          if (creator.size() <= maxDim + 1 && powers.get(creator) < death) {
            bars.add(new Bar(creator.size() - 1, powers.get(creator), death));
          }
        });
    return new Barcode(maxDim, bars);
  }

  private static void enter(Map<Integer, Integer> column, int row, int coefficient) {
    int sum = Math.floorMod(column.getOrDefault(row, 0) + coefficient, FIELD);
    column.compute(row, (key, old) -> sum == 0 ? null : sum);
  }

  /** The facet without one vertex, shifted so that its first vertex has no shift. */
  private static List<List<Integer>> facet(List<List<Integer>> simplex, int without) {
    List<List<Integer>> facet = new ArrayList<>(simplex);
    facet.remove(without);
    List<Integer> first = facet.get(0);
    facet.replaceAll(
        vertex ->
            IntStream.range(0, vertex.size())
                .mapToObj(j -> vertex.get(j) - (j == 0 ? 0 : first.get(j)))
                .toList());
    return facet;
  }

  private BigDecimal coordinate(List<Integer> vertex, int axis) {
    BigDecimal sum = new BigDecimal(balls[vertex.get(0)][axis]);
    for (int j = 0; j < cell.length; j++) {
      sum = sum.add(new BigDecimal(cell[j][axis]).multiply(BigDecimal.valueOf(vertex.get(j + 1))));
    }
    return sum;
  }

  private BigDecimal weight(List<Integer> vertex) {
    return new BigDecimal(balls[vertex.get(0)][width]).pow(2);
  }

  private static BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(i -> a[i].multiply(b[i]))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static <T> List<T> with(List<T> list, T more) {
    List<T> longer = new ArrayList<>(list);
    longer.add(more);
    return longer;
  }
}
