package io.divcover.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.WideCloud;
import io.divcover.testing.WideSource;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphReadingTest {
  @Test
  void aPieceCountsOnlyIfTwoSamplesHaveIt() {
    double[][] points = new WideCloud(WideSource.noises(5).get(0), GraphReading.ROWS, 1).rows();
    GraphSettings pieces = new GraphSettings(null, 0, 2, 2);

    IntStream.range(0, 100).forEach(row -> points[row][0] += 50);
    assertThat(GraphReading.of(points, pieces).shape().counts()).containsExactly(1);

    IntStream.range(0, 100).forEach(row -> points[points.length - 1 - row][0] += 50);
    GraphShape shape = GraphReading.of(points, pieces).shape();
    assertThat(shape.counts()).containsExactly(2);
    assertThat(shape.samples()).isEqualTo(2);
    assertThat(Arrays.stream(shape.sites().pieces()).filter(piece -> piece == 1)).hasSize(100);
  }

  /** The rings are closer together than the fifteenth neighbours along each. */
  @Test
  void coarselySampledRingsAreToldApartByFewNeighbours() {
    double[][] rings = new double[3 * 36][];
    Arrays.setAll(
        rings,
        i -> new double[] {Math.cos(i * Math.PI / 18), Math.sin(i * Math.PI / 18), 0.6 * (i / 36)});

    GraphShape shape = GraphReading.of(rings, new GraphSettings(null, 1, 2, 1)).shape();

    assertThat(shape.counts()).containsExactly(3, 3);
    assertThat(shape.neighbors()).isEqualTo(5);
  }

  @Test
  void aLoopClosesOnlyByACycleOfItsOwn() {
    double[] turns = IntStream.range(0, 300).mapToDouble(i -> i / 150.0).toArray();
    LoopClosure helix = new LoopClosure(curve(turns, t -> t));
    LoopClosure twiceRound = new LoopClosure(curve(turns, t -> Math.sin(Math.PI * t)));

    assertThat(helix.closes(turns)).isFalse();
    assertThat(twiceRound.closes(turns)).isTrue();
    assertThat(twiceRound.closes(Arrays.stream(turns).map(t -> t / 2).toArray())).isFalse();
  }

  /** Points over the unit circle, lifted in two more directions. */
  private static double[][] curve(double[] turns, DoubleUnaryOperator lift) {
    return Arrays.stream(turns)
        .mapToObj(
            t ->
                new double[] {
                  Math.cos(2 * Math.PI * t),
                  Math.sin(2 * Math.PI * t),
                  lift.applyAsDouble(t),
                  lift.applyAsDouble(t + 0.5)
                })
        .toArray(double[][]::new);
  }
}
