package io.divcover.report;

import static io.divcover.report.DensityRuns.LOOP;
import static io.divcover.report.DensityRuns.PIECE;
import static io.divcover.report.DensityRuns.barcode;
import static io.divcover.report.DensityRuns.density;
import static io.divcover.report.DensityRuns.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.density.Allowances;
import io.divcover.density.Clutter;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.run.Embedding;
import io.divcover.run.Run;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShapeWordsTest {
  private static final Topology RING = barcode(true, 0.1);
  private static final Topology BLOB = barcode(false, 0.1);
  private static final String MEANING = "true of the rows' source, if they are independent draws";

  @Test
  void aDensityThatLeadsGivesItsWindowItsFeaturesAndWhatTheBarcodeShows() {
    assertThat(TerminalSummary.of(DensityRuns.ring()))
        .startsWith(
            """
            Shape: 1 piece, 1 loop. From the density; significant (p < 3e-7).
            This is the shape of where the rows are dense, seen in windows of radius 0.25.
            Significant means true of the rows' source, if they are independent draws.
            About 20% of the rows are clutter: a thin background.
            The barcode of the points shows 1 piece instead. What follows on errors and
            missed features is about that barcode.
            A feature could have been missed if it is shorter than 0.1 (1% of the cloud's
            width).
            """)
        .contains(
            """
            Features of the density, in shares of the rows per unit of area:
              feature  appears at  ends at  p-value  place: x, y
              piece 0  0.9         0        < 1e-15  1, 0
              loop 1   0.7         0.1      < 3e-7   0, 0
            """);
  }

  @Test
  void aPValueIsRoundedUp() {
    assertThat(List.of(0.00991, 0.004, 0.000123, 9.2e-5, 1e-15, 9e-16, Double.MIN_NORMAL))
        .map(DensityWords::below)
        .containsExactly(
            "< 0.01", "< 0.0041", "< 0.00013", "< 0.0001", "< 2e-15", "< 1e-15", "< 1e-15");
  }

  @Test
  void theFirstPieceGivesThePValueOnlyWhenItIsAlone() {
    DensityFeature weak = new DensityFeature(0, 0.9, 0, 0.00301, new double[2]);
    assertThat(said(BLOB, density(true, weak))).contains("(p < 0.0031).");
    assertThat(said(BLOB, density(true, weak, LOOP))).contains("(p < 3e-7).");
  }

  @Test
  void whatIsCertainIsCalledSignificantOnlyIfTheDensityShowsItToo() {
    assertThat(said(RING, density(false, PIECE, LOOP)))
        .startsWith("Shape: 1 piece, 1 loop. From the barcode; certain and significant. ")
        .contains(
            "proven for these points. The density shows as many: significant (p < 3e-7).", MEANING);
    assertThat(said(RING, density(false, PIECE)))
        .startsWith("Shape: 1 piece, 1 loop. From the barcode; certain for these points. ")
        .contains(
            "by a rule of thumb",
            "says nothing of chance",
            "shows only 1 piece, so the rest is not")
        .doesNotContain("Features of the density");
    assertThat(said(RING, density(false, PIECE, PIECE)))
        .contains("certain for these points.", "radius 0.25, shows 2 pieces: significant");
    assertThat(said(barcode(true, 1.6), density(false, PIECE)))
        .startsWith("Shape: 1 piece, 1 loop. From the barcode; not proven. ");
    assertThat(said(barcode(true, 1.6), density(false, PIECE, LOOP)))
        .startsWith("Shape: 1 piece, 1 loop. From the barcode; not proven, but significant. ");
    assertThat(said(BLOB, density(false, PIECE)))
        .startsWith("Shape: 1 piece. From the barcode; the density shows no more. ")
        .doesNotContain("ignificant");
  }

  @Test
  void withoutAMeasuredDensityTheFirstLineIsTheShapeAlone() {
    assertThat(TerminalSummary.of(run(RING)))
        .startsWith("Shape: 1 piece, 1 loop.\n")
        .doesNotContain("density");
    assertThat(TerminalSummary.of(run(RING.with(density(false)))))
        .startsWith("Shape: 1 piece, 1 loop.\n")
        .contains("too few");
  }

  @Test
  void aCoarseBarcodeDoesNotHideTheShapeOfTheDensity() {
    Topology coarse = barcode(false, 1.6);
    assertThat(said(coarse, density(false, PIECE)))
        .startsWith("Too coarse to see a shape. A feature");
    assertThat(said(coarse, density(true, PIECE, LOOP)))
        .startsWith("Shape: 1 piece, 1 loop. From the density")
        .contains("The barcode of the points is too coarse")
        .doesNotContain(Settings.alpha().method().description().sharper());
    Topology cut =
        OddRuns.analysed(Settings.alpha().threshold(0.1), new double[][] {{0, 0}, {1, 0}, {0, 1}})
            .groups()
            .get(0)
            .topology();
    assertThat(said(cut, density(true, PIECE, LOOP)))
        .startsWith("Shape: 1 piece, 1 loop. From the density")
        .contains("stops at a threshold too low");
  }

  @Test
  void aTimeSeriesIsNeverCalledSignificant() {
    for (Run run :
        List.of(
            run(BLOB.with(density(true, PIECE, LOOP))),
            run(RING.with(density(false, PIECE, LOOP))),
            run(RING.with(density(false, PIECE))),
            run(RING.with(density(false, PIECE, PIECE))),
            DensityRuns.grouped(
                BLOB.with(density(true, PIECE, LOOP)), RING.with(density(false, PIECE, LOOP))))) {
      Embedding embedding = new Embedding(2, 1, "t", List.of("v"));
      Run series =
          new Run(
              run.settings(),
              run.columns(),
              run.keyColumns(),
              0,
              run.groups(),
              run.notices(),
              run.seconds(),
              embedding,
              null);
      assertThat(said(series)).contains("p-values can be too small").doesNotContain("ignificant");
      assertThat(Report.html(series).contains("ignificant")).isFalse();
      assertThat(TerminalSummary.of(series).lines()).allMatch(line -> line.length() <= 80);
    }
  }

  @Test
  void saysWhatWasAllowedFor() {
    assertThat(said(BLOB, density(true, Clutter.NONE, new Allowances(0.3, 0.1), PIECE, LOOP)))
        .contains(
            "About 30% of the rows are copies",
            "steps of 0.1, which kept the density's windows wide");
    assertThat(said(BLOB, density(true, new Clutter(1, 0.001), new Allowances(0.009, 0), PIECE)))
        .doesNotContain("copies", "rounded", "clutter");
    assertThat(said(RING, density(false, Clutter.NONE, new Allowances(0, 1))))
        .contains("steps of 1, too coarsely to measure the density")
        .doesNotContain("too few");
    assertThat(
            said(
                run(
                    Settings.alpha().densest(90, 15),
                    List.of("x", "y"),
                    RING.with(density(false, PIECE)))))
        .contains("kept 900 of 1,000 points. The density is that of all the input.");
  }

  @Test
  void aPlaceHasTheDigitsThatItsWindowWarrants() {
    DensityFeature far = new DensityFeature(0, 1, 0, 1e-9, new double[] {15_432_101.8234, -0.001});
    assertThat(said(BLOB, density(true, far))).contains(" 15432101.82, 0 ");
  }

  @Test
  void manyFeaturesAreListedInPart() {
    DensityFeature[] pieces = Collections.nCopies(30, PIECE).toArray(DensityFeature[]::new);
    assertThat(said(BLOB, density(true, pieces)))
        .contains("piece 2 ", "27 pieces more")
        .doesNotContain("piece 3 ");
  }

  @Test
  void groupsAreCountedByTheirWitness() {
    Run run =
        DensityRuns.grouped(
            barcode(false, 1.6).with(density(true, PIECE, PIECE, LOOP)),
            RING.with(density(false, PIECE, LOOP)),
            RING.with(density(false)));
    assertThat(TerminalSummary.of(run))
        .startsWith("Shape, over 3 groups: 4 pieces, 3 loops. From density in 1, barcode in 2.\n")
        .contains(
            "g0   900     2 pieces, 1 loop  density", "g1   900     1 piece, 1 loop   barcode");
    assertThat(said(run))
        .contains("barcodes that lead show 2 pieces, 2 loops", "could not be measured in 1 group")
        .doesNotContain("coarse");
    assertThat(Report.html(run)).contains("<td>1,000<td>2<td>1<td>density");
  }

  @Test
  void aPeriodicBoxsOwnBarsAreNoFindings() {
    Run run = DensityRuns.box(null);
    assertThat(said(run))
        .startsWith("Shape: 1 piece. Nothing else stands out")
        .contains("the periodic box's own: 2 loops.", "0.3 to inf, the box's own", "0.3 to 0.4");
    assertThat(Report.barcodeSvg(run)).contains("the box&#39;s own");
    Run groups = DensityRuns.grouped(run.groups().get(0).topology());
    assertThat(said(groups)).contains("0.3 to 0.4").doesNotContain("0.3 to inf");
    assertThat(Report.barcodeSvg(groups)).contains("0.3 to 0.4").doesNotContain("0.3 to inf");
  }

  @Test
  void aPeriodicBoxsLargestHoleCountsThoughItHasNoBar() {
    Run run = DensityRuns.box(new BoxBars.LargestHole(1, 0.3, 4, new double[] {5, 5}));
    assertThat(said(run))
        .startsWith("Shape: 1 piece, 1 loop. These stand out")
        .contains("The loop appears at scale 0.3 and closes at 4.", "All of them are certain")
        .contains("0.3 to 4, the largest", "4.2 scale")
        .doesNotContain("Nothing else");
    assertThat(Report.html(run))
        .contains(
            "the largest loop, which has no bar", "Centre: x&#160;=&#160;5, y&#160;=&#160;5.");
    assertThat(said(DensityRuns.box(new BoxBars.LargestHole(1, 0.3, 0.45, null))))
        .contains("Not proven: 1 loop.");
  }

  private static String said(Topology topology, Density density) {
    return said(run(topology.with(density)));
  }

  private static String said(Run run) {
    return TerminalSummary.of(run).replace('\n', ' ');
  }
}
