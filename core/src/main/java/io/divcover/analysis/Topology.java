package io.divcover.analysis;

import io.divcover.cover.tree.SplitTree;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import java.io.Serializable;
import java.util.List;

/**
 * What one cloud's analysis found. The constructor, {@link #sites} and {@link #cover} are internal.
 *
 * @param points the points that the barcode speaks of, after {@code --densest}
 * @param inputPoints the points before {@code --densest}
 * @param scale the root's value: a bound on the cloud's diameter
 * @param vertices the number of cells, of landmarks, or of a Čech cover's distinct points
 * @param cycles by ascending bar
 * @param notices what the user should know, such as a fall-back to a coarser cover
 * @param sites an input point per vertex, for drawing; none for one group among many
 * @param cover the split tree of {@code nerve}, else null
 * @param holes the places of the longest loops and voids of {@code alpha}, by ascending bar
 */
public record Topology(
    Barcode barcode,
    Guarantee guarantee,
    long points,
    long inputPoints,
    double scale,
    int vertices,
    List<Cycle> cycles,
    List<String> notices,
    double[][] sites,
    SplitTree cover,
    List<Hole> holes)
    implements Serializable {

  /** A topology without holes. Internal. */
  public Topology(
      Barcode barcode,
      Guarantee guarantee,
      long points,
      long inputPoints,
      double scale,
      int vertices,
      List<Cycle> cycles,
      List<String> notices,
      double[][] sites,
      SplitTree cover) {
    this(
        barcode,
        guarantee,
        points,
        inputPoints,
        scale,
        vertices,
        cycles,
        notices,
        sites,
        cover,
        List.of());
  }

  /** The same without the sites, which many groups together have no room or use for. Internal. */
  public Topology withoutSites() {
    return new Topology(
        barcode,
        guarantee,
        points,
        inputPoints,
        scale,
        vertices,
        cycles,
        notices,
        new double[0][],
        cover,
        holes);
  }
}
