package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.limits.Progress;
import io.divcover.method.NamedBars;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.points.MemoryCloud;
import io.divcover.reduction.Chain;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.TextbookBalls;
import io.divcover.testing.TextbookCycles;
import io.divcover.tiles.cycles.CycleFinder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Cycles live and die with their bars, and on a shaken net they are the atoms round its gap. */
class TightCyclesTest {
  private static final Settings EXACT = Settings.alpha().exact();

  @Property(seed = "1", tries = 30)
  void aCycleFromAWindowIsThereByTheMiddleOfItsBarAndDiesWithIt(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    double largest = 0.3 * random.nextInt(2);
    double[][] balls = RandomClouds.sphere(random, 13, width, 0.2);
    Arrays.setAll(balls, i -> append(balls[i], largest * random.nextDouble()));
    Settings settings = EXACT.radius("last").field(3);
    Topology run = Analysis.of(balls, settings);
    List<Bar> bars = run.barcode().bars();
    List<CycleFinder.Target> targets =
        run.holes().stream()
            .map(hole -> new CycleFinder.Target(hole.bar(), bars.get(hole.bar()), hole.centre()))
            .toList();
    if (targets.isEmpty()) {
      return;
    }
    NamedBars named =
        new NamedBars(
            targets.stream().map(CycleFinder.Target::number).toList(),
            new NamedBars.Known(targets, 13, run.exact().checksum(), 0));

    Topology found =
        Analysis.of(
            MemoryCloud.of(Spaces.of(settings, width + 1), balls),
            settings.withFitted(NamedBars.OPTION, named),
            Progress.NONE,
            1);

    assertThat(found.cycles()).hasSameSizeAs(targets);
    assertThat(found.notices()).noneMatch(notice -> notice.contains("second half"));
    // The oracle compares scales by their ratios, so all are moved above 0.
    TextbookCycles oracle = new TextbookCycles(TextbookBalls.scales(balls, width, 1), 3);
    for (Cycle cycle : found.cycles()) {
      Bar bar = bars.get(cycle.bar());
      oracle.assertLivesAndDiesWith(
          new Bar(bar.dimension(), bar.birth() + 1, bar.death() + 1), chain(cycle, balls));
    }
  }

  @Property(seed = "2", tries = 12)
  void aGapInAHoneycombIsItsRingOfEighteen(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    List<double[]> net = new ArrayList<>();
    for (int i = -7; i <= 7; i++) {
      for (int j = -7; j <= 7; j++) {
        if (Math.floorMod(i - j, 3) != 0) {
          net.add(Arrays.copyOf(new double[] {i + j / 2.0, j * Math.sqrt(0.75)}, width));
        }
      }
    }
    net.removeIf(within(1.1));
    assertCycleIs(net, within(2.7), 18, 1, random.nextBoolean() ? EXACT : Settings.alpha(), random);
  }

  @Property(seed = "3", tries = 12)
  void aGapInASquareNetKeepsItsCorners(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    List<double[]> net = new ArrayList<>();
    IntStream.range(0, 144)
        .forEach(i -> net.add(Arrays.copyOf(new double[] {i % 12 - 5.5, i / 12 - 5.5}, width)));
    net.removeIf(within(1));
    assertCycleIs(net, within(2.2), 12, 1, Settings.alpha().field(5), random);
  }

  @Property(seed = "4", tries = 6)
  void aVacancyAtTheCornerOfAPeriodicCrystalIsItsCageOfTwelve(@ForAll long seed) {
    List<double[]> crystal = new ArrayList<>();
    IntStream.range(0, 512)
        .mapToObj(i -> new double[] {i % 8 - 4, i / 8 % 8 - 4, i / 64 - 4})
        .filter(atom -> (atom[0] + atom[1] + atom[2]) % 2 == 0)
        .forEach(crystal::add);
    // The largest void of a periodic cell has no bar, so there is a larger one.
    crystal.removeIf(within(0.1).or(atom -> Arrays.stream(atom).allMatch(x -> Math.abs(x) >= 3)));
    assertCycleIs(crystal, within(1.5), 12, 2, EXACT.periodic(8), new Random(seed));
  }

  /**
   * A cubic net with an atom on each bond, as silica has, and a wide window where one node is gone.
   */
  @Property(seed = "5", tries = 6)
  void aRingAcrossTheFacesOfATiltedCellHasEveryAtomAlsoWithRadii(@ForAll long seed) {
    List<double[]> sheet = new ArrayList<>();
    for (int i = 0; i < 196; i++) {
      int x = i % 14 - 4;
      int y = i / 14 - 4;
      if (x % 2 == 0 || y % 2 == 0) {
        sheet.add(new double[] {x, y, 0, x % 2 == 0 && y % 2 == 0 ? 0.2 : 0.6});
      }
    }
    // The widest window of a periodic sheet has no bar, so there is a wider one.
    sheet.removeIf(within(1.1).or(atom -> Math.min(atom[0], atom[1]) > 4));
    Settings settings =
        EXACT
            .radius("last")
            .cell(new double[] {14, 0, 0}, new double[] {4, 14, 0}, new double[] {2, 0, 9});
    assertCycleIs(sheet, within(2.9), 16, 1, settings, new Random(seed));
  }

  /** Shakes some atoms, and checks the cycle of the longest finite bar. Its atoms may be copies. */
  private static void assertCycleIs(
      List<double[]> atoms,
      Predicate<double[]> isRim,
      int count,
      int dimension,
      Settings settings,
      Random random) {
    int width = settings.coordinatesOf(atoms.get(0).length);
    MetricSpace space = Spaces.ofCentres(settings, width);
    double[][] shaken = atoms.stream().map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(shaken)
        .forEach(
            atom ->
                IntStream.range(0, width)
                    .forEach(axis -> atom[axis] += 0.02 * random.nextGaussian()));
    Set<Integer> rim =
        IntStream.range(0, shaken.length)
            .filter(i -> isRim.test(atoms.get(i)))
            .boxed()
            .collect(Collectors.toSet());

    Topology found = Analysis.of(shaken, settings);

    Cycle cycle =
        found.cycles().stream()
            .filter(own -> own.simplices()[0].length == dimension + 1)
            .findFirst()
            .orElseThrow();
    List<double[]> vertices = Arrays.stream(cycle.simplices()).flatMap(Arrays::stream).toList();
    assertThat(rim).hasSize(count);
    assertThat(cycle.vertices()).isEqualTo(count);
    assertThat(vertices)
        .map(
            vertex ->
                IntStream.range(0, shaken.length)
                    .filter(i -> space.distance(vertex, shaken[i]) < 1e-9)
                    .findAny()
                    .orElseThrow())
        .hasSameElementsAs(rim);
    assertThat(vertices)
        .as("unwrapped")
        .allMatch(vertex -> MetricSpace.euclidean(width).distance(vertex, vertices.get(0)) < 6);
  }

  private static Predicate<double[]> within(double radius) {
    return atom -> Arrays.stream(atom).limit(3).map(x -> x * x).sum() < radius * radius;
  }

  private static double[] append(double[] point, double last) {
    double[] longer = Arrays.copyOf(point, point.length + 1);
    longer[point.length] = last;
    return longer;
  }

  /** A cycle on the numbers of some balls, with each simplex turned to ascend. */
  private static Chain chain(Cycle cycle, double[][] balls) {
    List<DoubleArrayList> centres =
        Arrays.stream(balls).map(ball -> new DoubleArrayList(ball, 0, ball.length - 1)).toList();
    int[][] simplices = new int[cycle.simplices().length][];
    int[] coefficients = cycle.coefficients().clone();
    for (int i = 0; i < simplices.length; i++) {
      int[] own =
          Arrays.stream(cycle.simplices()[i])
              .mapToInt(vertex -> centres.indexOf(DoubleArrayList.wrap(vertex)))
              .toArray();
      for (int a = 0; a < own.length; a++) {
        for (int b = 0; b < a; b++) {
          coefficients[i] = own[b] > own[a] ? 3 - coefficients[i] : coefficients[i];
        }
      }
      simplices[i] = Arrays.stream(own).sorted().toArray();
    }
    return new Chain(simplices, coefficients);
  }
}
