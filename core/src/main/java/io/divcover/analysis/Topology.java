package io.divcover.analysis;

import io.divcover.bars.Bars;
import io.divcover.bars.ExactCounts;
import io.divcover.bars.ListedBars;
import io.divcover.cover.tree.SplitTree;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.limits.Terms;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.projection.Projection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What one cloud's analysis found. The constructor, {@link #sites}, {@link #cover}, {@link
 * #preview} and {@link #exact} are internal.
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
 * @param exact the counts of all the bars of {@code alpha --exact}, else null
 * @param density what the density shows; null unless the method is {@code alpha} or {@code
 *     barcode}, and up to three Euclidean coordinates or components were measured
 * @param projection that of {@code --project}, in whose components all places are; else null
 * @param views what {@code barcode} sees in more than three coordinates, and the graph of the
 *     metrics {@code resistance} and {@code diffusion}; else null
 * @param preview some of the sites of a group that does not keep them all, for its picture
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
    Pick pick,
    ExactCounts exact,
    Density density,
    Projection projection,
    Views views,
    double[][] preview)
    implements Serializable {
  /** The most points in the preview of a group, and the most coordinates in those of all. */
  private static final int PREVIEW_POINTS = 1_500;

  private static final int PREVIEW_NUMBERS = 1_000_000;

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
        null,
        null,
        null,
        null,
        null,
        new double[0][]);
  }

  /** What the user should know, with options named as the Java API names them. */
  @Override
  public List<String> notices() {
    return noticesIn(Terms.JAVA);
  }

  /** The notices for any front end. Those of the command line are the ones to store. Internal. */
  public List<String> noticesIn(Terms terms) {
    return terms.say(notices);
  }

  /**
   * The number of features that stand out, in each dimension; empty without an {@link #outline}.
   */
  public List<Integer> prominentBars() {
    if (outline == null) {
      return List.of();
    }
    if (exact != null) {
      return Arrays.stream(exact.prominentBars())
          .mapToObj(count -> (int) Math.min(count, Integer.MAX_VALUE))
          .toList();
    }
    int[] counts = new int[barcode.maxDim() + 1];
    outline.bars().forEach(bar -> counts[barcode.bars().get(bar).dimension()]++);
    return Arrays.stream(counts).boxed().toList();
  }

  /**
   * The number of pieces, loops and voids in the first line, by dimension: those of the witness
   * that {@link #shapeFrom} names. For a stored run without an {@link #outline}, the certain bars.
   */
  public List<Integer> shape() {
    if (density != null && density.leads()) {
      return densityShape();
    }
    if (views != null && views.graph().leads()) {
      return views.graph().counts();
    }
    return outline == null ? barcode.certainBars() : barcodeShape();
  }

  /** Where the {@link #shape} comes from: {@code barcode}, {@code density} or {@code graph}. */
  public String shapeFrom() {
    if (density != null && density.leads()) {
      return "density";
    }
    return views != null && views.graph().leads() ? "graph" : "barcode";
  }

  /** The density's counts. That of a projection can have voids beyond the barcode. Internal. */
  public List<Integer> densityShape() {
    return density.counts(
        density.features().stream()
            .mapToInt(DensityFeature::dimension)
            .reduce(barcode.maxDim(), Math::max));
  }

  /** The density with its places in the coordinates of its map; null without one. Internal. */
  public Density densityOnMap() {
    return density == null || views == null
        ? density
        : density.moved(views.components().first(views.ofDensity())::componentsAt);
  }

  /** The {@link #prominentBars}, and a periodic box's largest hole if it stands out. Internal. */
  public List<Integer> barcodeShape() {
    List<Integer> counts = new ArrayList<>(prominentBars());
    if (outline != null && outline.box().largest() != null) {
      int dimension = outline.box().largest().dimension();
      counts.set(dimension, counts.get(dimension) + 1);
    }
    return List.copyOf(counts);
  }

  /** The same with what its density shows. Internal. */
  public Topology with(Density shown) {
    return changed(copy -> copy.density = shown);
  }

  Topology with(Projection applied) {
    return changed(copy -> copy.projection = applied);
  }

  Topology with(Views seen) {
    return changed(copy -> copy.views = seen);
  }

  Topology with(Outline other) {
    return changed(copy -> copy.outline = other);
  }

  Topology with(Pick picked) {
    return changed(copy -> copy.pick = picked);
  }

  Topology withNotices(List<String> all) {
    return changed(copy -> copy.notices = List.copyOf(all));
  }

  /** The same with other cycles and holes, and without notices. Internal. */
  public Topology withCycles(List<Cycle> located, List<Hole> places) {
    return changed(
        copy -> {
          copy.cycles = located;
          copy.holes = places;
          copy.notices = List.of();
        });
  }

  /** The same as the result for a sample of so many points. Internal. */
  public Topology ofSampleOf(long all) {
    return changed(copy -> copy.inputPoints = all);
  }

  /** The same in which some loops no longer stand out. */
  Topology withoutProminent(List<Integer> loops) {
    if (loops.isEmpty()) {
      return this;
    }
    List<Integer> kept = outline.bars().stream().filter(bar -> !loops.contains(bar)).toList();
    return changed(
        copy -> {
          copy.outline = new Outline(kept, outline.width(), outline.box());
          copy.exact = exact == null ? null : exact.withFewerProminent(1, loops.size());
        });
  }

  /**
   * The same without what so many groups together have no room for: the density's map, the holes
   * that neither stand out nor have a cycle, and the sites but for a preview. Internal.
   */
  public Topology amongGroups(int groups) {
    int width = sites.length == 0 ? 1 : sites[0].length;
    int room = Math.min(PREVIEW_POINTS, PREVIEW_NUMBERS / groups / Math.max(4, width));
    int count = room < 10 ? 0 : Math.min(room, sites.length);
    Set<Integer> wanted = new HashSet<>(outline == null ? List.of() : outline.bars());
    cycles.forEach(cycle -> wanted.add(cycle.bar()));
    return changed(
        copy -> {
          copy.sites = new double[0][];
          copy.preview = new double[count][];
          Arrays.setAll(copy.preview, i -> sites[(int) ((long) i * sites.length / count)]);
          copy.holes = holes.stream().filter(hole -> wanted.contains(hole.bar())).toList();
          copy.density = density == null ? null : density.withoutMap();
          copy.views = views == null ? null : views.withoutSites();
        });
  }

  /** Where its bars are. A topology that reaches users lists them all. Internal. */
  public Bars bars() {
    return exact == null ? ListedBars.ALL : exact.where();
  }

  /** Where each bar of its barcode stands in the barcode of all the bars. */
  private int[] positionsIn(Barcode whole) {
    int[] positions = new int[barcode.bars().size()];
    for (int dimension = 0, bar = 0, first = 0; dimension <= barcode.maxDim(); dimension++) {
      for (int i = 0; i < barcode.bars(dimension).size(); i++) {
        positions[bar++] = first + i;
      }
      first += whole.bars(dimension).size();
    }
    return positions;
  }

  /** The same with the barcode of all the bars, of which its own are the longest. Internal. */
  public Topology withAll(Barcode whole) {
    int[] moved = positionsIn(whole);
    return changed(
        copy -> {
          copy.barcode = whole;
          copy.cycles =
              cycles.stream()
                  .map(
                      cycle ->
                          new Cycle(moved[cycle.bar()], cycle.simplices(), cycle.coefficients()))
                  .toList();
          copy.holes =
              holes.stream()
                  .map(hole -> new Hole(moved[hole.bar()], hole.centre(), hole.volume()))
                  .toList();
          copy.outline =
              new Outline(
                  outline.bars().stream().map(bar -> moved[bar]).toList(),
                  outline.width(),
                  new BoxBars(
                      outline.box().own().stream().map(bar -> moved[bar]).toList(),
                      outline.box().largest()));
          copy.exact = exact.with(ListedBars.ALL);
        });
  }

  private Topology changed(Consumer<Copy> change) {
    Copy copy = new Copy(this);
    change.accept(copy);
    return new Topology(
        copy.barcode,
        guarantee,
        points,
        copy.inputPoints,
        scale,
        vertices,
        copy.cycles,
        copy.notices,
        copy.sites,
        cover,
        copy.holes,
        copy.outline,
        copy.pick,
        copy.exact,
        copy.density,
        copy.projection,
        copy.views,
        copy.preview);
  }

  /** The parts of a topology that a copy of it may change. */
  private static final class Copy {
    Barcode barcode;
    long inputPoints;
    List<Cycle> cycles;
    List<String> notices;
    double[][] sites;
    List<Hole> holes;
    Outline outline;
    Pick pick;
    ExactCounts exact;
    Density density;
    Projection projection;
    Views views;
    double[][] preview;

    Copy(Topology source) {
      barcode = source.barcode;
      inputPoints = source.inputPoints;
      cycles = source.cycles;
      notices = source.notices;
      sites = source.sites;
      holes = source.holes;
      outline = source.outline;
      pick = source.pick;
      exact = source.exact;
      density = source.density;
      projection = source.projection;
      views = source.views;
      preview = source.preview;
    }
  }
}
