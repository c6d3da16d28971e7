package io.divcover.graph;

import io.divcover.limits.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cloud's shape in the neighbour graphs of disjoint samples. Two samples must show each feature;
 * a third is drawn if the first two differ. Internal.
 *
 * @param thin whether the cloud consists of curves
 * @param clearLoops how many of its loops are long beyond doubt
 */
public record GraphReading(GraphShape shape, boolean thin, int clearLoops) {
  /** The rows of each sample. A cloud without enough for two is one sample as a whole. */
  public static final int SAMPLE = 2000;

  /** The most rows that are used. */
  public static final int ROWS = 3 * SAMPLE;

  /** A row is in reach of the sites up to this multiple of nearly all their neighbourhoods. */
  private static final double REACH = 2;

  /** Reads the graphs of distinct points that come in random order. */
  public static GraphReading of(double[][] points, GraphSettings settings) {
    if (points.length < GraphPieces.LEAST_SIZE) {
      List<Integer> counts = counts(settings, List.of());
      return new GraphReading(
          new GraphShape(counts, 1, points.length, points.length - 1, false, null), false, 0);
    }
    int size = points.length < 2 * SAMPLE ? points.length : SAMPLE;
    SampleShape[] first = new SampleShape[Math.min(2, points.length / size)];
    new Workers(settings.threads())
        .run(first.length, () -> i -> first[i] = read(points, i, size, settings));
    List<SampleShape> samples = new ArrayList<>(List.of(first));
    if (points.length >= ROWS && differences(first[0], counts(settings, List.of(first[1]))) > 0) {
      samples.add(read(points, 2, size, settings));
    }
    List<Integer> counts = counts(settings, samples);
    SampleShape typical =
        Collections.min(samples, Comparator.comparingInt(sample -> differences(sample, counts)));
    GraphSites sites = sites(typical, counts);
    return new GraphReading(
        new GraphShape(counts, first.length, size, typical.neighbors(), false, sites),
        typical.isThin(),
        typical.clearLoops());
  }

  private static SampleShape read(double[][] points, int number, int size, GraphSettings settings) {
    return SampleShape.of(Arrays.copyOfRange(points, number * size, (number + 1) * size), settings);
  }

  /** In each dimension, the count that at least two of the samples reach, or that the only has. */
  private static List<Integer> counts(GraphSettings settings, List<SampleShape> samples) {
    return IntStream.rangeClosed(0, settings.maxDim())
        .mapToObj(
            dimension ->
                samples.stream()
                    .mapToInt(sample -> sample.count(dimension))
                    .sorted()
                    .skip(Math.max(0, samples.size() - 2))
                    .findFirst()
                    .orElse(dimension == 0 ? 1 : 0))
        .toList();
  }

  private static int differences(SampleShape sample, List<Integer> counts) {
    return IntStream.range(0, counts.size())
        .map(dimension -> Math.abs(sample.count(dimension) - counts.get(dimension)))
        .sum();
  }

  /** Labels a sample with no more pieces and loops than are claimed. */
  private static GraphSites sites(SampleShape sample, List<Integer> counts) {
    int size = sample.points().length;
    int[] pieces = new int[size];
    Arrays.fill(pieces, counts.get(0) == 1 ? 0 : -1);
    List<double[]> angles = new ArrayList<>();
    for (int number = 0; number < sample.pieces().size(); number++) {
      SampleShape.Piece piece = sample.pieces().get(number);
      if (number < counts.get(0)) {
        for (int member : piece.members()) {
          pieces[member] = number;
        }
      }
      int loops = counts.size() == 1 ? 0 : Math.min(piece.count(1), counts.get(1) - angles.size());
      for (double[] own : loops == 0 ? new double[0][] : piece.holes().angles(loops)) {
        double[] all = new double[size];
        Arrays.fill(all, Double.NaN);
        IntStream.range(0, own.length).forEach(i -> all[piece.members()[i]] = own[i]);
        angles.add(all);
      }
    }
    double[] radii =
        IntStream.range(0, size).mapToDouble(sample.nearest()::radius).sorted().toArray();
    double reach = REACH * radii[size * 99 / 100];
    int[] adopted = new int[size];
    Arrays.setAll(
        adopted,
        site ->
            pieces[site] >= 0 ? pieces[site] : pieceNear(sample.nearest(), site, pieces, reach));
    return new GraphSites(sample.points(), adopted, angles.toArray(double[][]::new), reach);
  }

  /** The piece of a stray's nearest neighbour that has one and is in reach, or -1. */
  private static int pieceNear(NearestNeighbours nearest, int site, int[] pieces, double reach) {
    return IntStream.range(0, nearest.numbers()[site].length)
        .filter(rank -> nearest.distances()[site][rank] <= reach)
        .map(rank -> pieces[nearest.numbers()[site][rank]])
        .filter(piece -> piece >= 0)
        .findFirst()
        .orElse(-1);
  }
}
