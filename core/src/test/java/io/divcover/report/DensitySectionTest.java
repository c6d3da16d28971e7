package io.divcover.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.density.MapAxis;
import io.divcover.report.chart.BandChart;
import io.divcover.report.chart.Chart;
import io.divcover.report.chart.DensityCharts;
import io.divcover.run.Run;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class DensitySectionTest {
  private static final int CLUTTER = 0xd3d7dc;

  @Test
  void theWitnessThatLeadsComesFirst() {
    assertThat(Report.html(DensityRuns.ring()))
        .containsSubsequence(
            "<h2>Density<", "<h2>Persistence of the density<", "loop 1", "<h2>Barcode<");
    Density second = DensityRuns.density(false, DensityRuns.PIECE);
    assertThat(Report.html(DensityRuns.run(DensityRuns.barcode(true, 0.1).with(second))))
        .containsSubsequence("<h2>Barcode<", "<h2>Features of the density<");
  }

  @Test
  void aHeatMapHasItsPeakUnderItsMarkAndTheClutterInGrey() throws IOException {
    Run run =
        DensityRuns.mapped(
            List.of(DensityRuns.axis(20, 0), DensityRuns.axis(10, 0)),
            point -> Math.hypot(point[0] - 1, point[1] - 0.5) < 0.05 ? 1 : 0.01,
            new DensityFeature(0, 1, 0, 1e-20, new double[] {1, 0.5}));
    JsonNode chart = read(figures(run).views().get(0));
    BufferedImage picture = picture(chart);
    assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(41, 21);
    assertThat(isDark(picture, 30, 5)).isTrue();
    assertThat(picture.getRGB(30, 15) & 0xffffff).isEqualTo(CLUTTER);

    double[] mark = numbers(layer(chart, "marks").get("points"));
    assertThat(mark[0] * 41).isCloseTo(30.5, within(0.1));
    assertThat((1 - mark[1]) * 21).isCloseTo(5.5, within(0.1));
    double[] across = numbers(chart.at("/x/stretches/0"));
    assertThat(across[2] + mark[0] * (across[3] - across[2])).isCloseTo(1, within(0.001));
  }

  @Test
  void aHollowSphereIsHollowInEachSliceAndFullInEachView() throws IOException {
    DensityCharts figures = figures(DensityRuns.sphere());
    for (int side = 0; side < 3; side++) {
      BufferedImage slice = picture(read(figures.slices().get(side)));
      int x = slice.getWidth() / 2;
      int y = slice.getHeight() / 2;
      assertThat(slice.getRGB(x, y) & 0xffffff).isEqualTo(CLUTTER);
      assertThat(isDark(slice, x + 10, y) && isDark(slice, x, y - 10)).isTrue();
      assertThat(isDark(picture(read(figures.views().get(side))), x, y)).isTrue();
    }
    // Only the slice at y = 0 passes through the piece's peak.
    assertThat(figures.slices())
        .map(chart -> read(chart).get("targets").size())
        .containsExactly(1, 2, 1);
  }

  @Test
  void aSliceOfAPeriodicBoxMarksAFeatureJustAcrossItsSide() {
    MapAxis side = new MapAxis(0, 0.1, IntStream.range(0, 20).toArray(), true);
    Run run =
        DensityRuns.mapped(
            List.of(side, side, side),
            point -> 1,
            new DensityFeature(0, 1, 0, 1e-20, new double[] {1, 1, 1.9}),
            new DensityFeature(1, 1, 0, 1e-20, new double[] {0.5, 0.5, 0}));
    assertThat(figures(run).slices())
        .map(chart -> read(chart).get("targets").size())
        .containsExactly(2, 1, 1);
  }

  @Test
  void aStretchThatIsLeftOutIsMarked() {
    DensityCharts figures = figures(DensityRuns.brokenLine());
    assertThat(figures.dimensions()).isOne();
    assertThat(figures.views().get(0).json()).contains("left out");
    assertThat(figures(DensityRuns.ring()).views().get(0).json()).doesNotContain("left out");
  }

  @Test
  void theBandHoldsExactlyTheBarsThatAreNotSignificant() {
    double edge = DensityRuns.BAND.leastBirth(0.3);
    for (double birth : new double[] {0.98 * edge, 1.02 * edge}) {
      DensityFeature bar = new DensityFeature(1, birth, 0.3, 1, null);
      JsonNode chart =
          read(new BandChart(DensityRuns.density(true, DensityRuns.PIECE, bar)).chart());
      double[] corners = numbers(layer(chart, "area").at("/parts/0"));
      Path2D band = new Path2D.Double();
      band.moveTo(corners[0], corners[1]);
      for (int i = 2; i < corners.length; i += 2) {
        band.lineTo(corners[i], corners[i + 1]);
      }
      double[] mark = {chart.at("/targets/1/x").asDouble(), chart.at("/targets/1/y").asDouble()};
      assertThat(band.contains(mark[0], mark[1]))
          .isEqualTo(DensityRuns.BAND.pValue(birth, 0.3) > 0.01);
    }
  }

  private static DensityCharts figures(Run run) {
    return new DensityCharts(run.groups().get(0).topology().density(), run.columns());
  }

  private static JsonNode read(Chart chart) {
    try {
      return new ObjectMapper().readTree(chart.json());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode layer(JsonNode chart, String kind) {
    return StreamSupport.stream(chart.get("layers").spliterator(), false)
        .filter(layer -> layer.get("kind").asText().equals(kind))
        .findFirst()
        .orElseThrow();
  }

  private static BufferedImage picture(JsonNode chart) throws IOException {
    String data = layer(chart, "image").get("uri").asText().replaceFirst(".*base64,", "");
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(data)));
  }

  private static boolean isDark(BufferedImage picture, int x, int y) {
    return ((picture.getRGB(x, y) >> 8) & 0xff) < 0x50;
  }

  private static double[] numbers(JsonNode array) {
    return new ObjectMapper().convertValue(array, double[].class);
  }
}
