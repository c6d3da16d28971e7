package io.divcover.density;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the density of a cloud shows. The constructor, {@link #others} and {@link #map} are
 * internal.
 *
 * @param features those that are significant and large, by dimension and then strongest first.
 *     Empty if the rows are too few, or too coarsely rounded, to show even one piece.
 * @param others the strongest bars that are not among the features, for drawing, without places
 * @param band null if there are no features
 * @param leads whether the run's shape is that of these features, rather than of its barcode
 * @param map null if there are no features, and for one group among many
 */
public record Density(
    List<DensityFeature> features,
    List<DensityFeature> others,
    Band band,
    Clutter clutter,
    Allowances allowances,
    boolean leads,
    DensityMap map)
    implements Serializable {
  /** The number of features in each dimension up to the given one. */
  public List<Integer> counts(int maxDim) {
    return IntStream.rangeClosed(0, maxDim)
        .mapToObj(d -> (int) features.stream().filter(f -> f.dimension() == d).count())
        .toList();
  }

  /** The same, as the witness that gives the run's shape. Internal. */
  public Density leading() {
    return new Density(features, others, band, clutter, allowances, true, map);
  }

  /** The same with some of its holes among the other bars. Internal. */
  public Density without(List<DensityFeature> holes) {
    Stream<DensityFeature> demoted = holes.stream().map(hole -> hole.at(new double[0]));
    return new Density(
        features.stream().filter(feature -> !holes.contains(feature)).toList(),
        Stream.concat(demoted, others.stream()).toList(),
        band,
        clutter,
        allowances,
        leads,
        map);
  }

  /** The same with its features' places in other coordinates. Internal. */
  public Density moved(UnaryOperator<double[]> move) {
    return new Density(
        features.stream().map(feature -> feature.at(move.apply(feature.place()))).toList(),
        others,
        band,
        clutter,
        allowances,
        leads,
        map);
  }

  /** The same without what many groups together have no room for. Internal. */
  public Density withoutMap() {
    return new Density(features, List.of(), band, clutter, allowances, leads, null);
  }
}
