package io.divcover.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ValueOrderTest {
  @Property(seed = "16", tries = 100)
  void orderIsThatOfAStableSortAtAnyScale(@ForAll long seed) {
    Random random = new Random(seed);
    double[] scales = {Double.MIN_VALUE, 1e-9, 1, -1, Double.MAX_VALUE / 4, -Double.MAX_VALUE / 4};
    int kinds = 1 + random.nextInt(scales.length);
    boolean ties = random.nextBoolean();
    double[] values =
        random
            .doubles(random.nextInt(3000), 1, 4)
            .map(x -> (ties ? Math.floor(x) : x) * scales[random.nextInt(kinds)])
            .toArray();
    assertThat(IntStream.of(ValueOrder.of(values)).boxed().toList())
        .isEqualTo(
            IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .toList());
  }
}
