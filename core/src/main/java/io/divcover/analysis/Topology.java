package io.divcover.analysis;

import io.divcover.cover.tree.SplitTree;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
 * @param outline what stands out; null for a stored run that lacks it
 * @param pick what {@code barcode} picked, else null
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
    List<Hole> holes,
    Outline outline,
    Pick pick)
    implements Serializable {

  /** A topology with no more than a run of version 0.1.0 stores. Internal. */
  @SuppressWarnings("checkstyle:ParameterNumber") // It was released with these.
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
        List.of(),
        null,
        null);
  }

  /**
   * The number of features that stand out, in each dimension; empty without an {@link #outline}.
   */
  public List<Integer> prominentBars() {
    if (outline == null) {
      return List.of();
    }
    int[] counts = new int[barcode.maxDim() + 1];
    outline.bars().forEach(bar -> counts[barcode.bars().get(bar).dimension()]++);
    return Arrays.stream(counts).boxed().toList();
  }

  /**
   * The same without what many groups together have no room for: the sites, and the holes that
   * neither stand out nor have a cycle. Internal.
   */
  public Topology withoutSites() {
    Set<Integer> wanted = new HashSet<>(outline == null ? List.of() : outline.bars());
    cycles.forEach(cycle -> wanted.add(cycle.bar()));
    List<Hole> kept = holes.stream().filter(hole -> wanted.contains(hole.bar())).toList();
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
        kept,
        outline,
        pick);
  }
}
