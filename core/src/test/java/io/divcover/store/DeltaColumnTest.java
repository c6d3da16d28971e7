package io.divcover.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DeltaColumnTest {
  @Property(tries = 200, seed = "1")
  void anyNumbersComeBack(@ForAll long[] values) {
    comesBack(values);
  }

  @Property(tries = 20, seed = "2")
  void closeNumbersTakeLittleMoreThanTheirBits(@ForAll @IntRange(min = 1, max = 62) int bits) {
    long[] values = new Random(bits).longs(70_000, 0, 1L << bits).toArray();

    // A byte that never changes still takes a bit, and a difference has one bit more.
    assertThat(8.0 * comesBack(values) / values.length).isLessThan(bits + 9.5);
  }

  @Property(tries = 200, seed = "3")
  void orderedBitsGrowWithTheirNumber(@ForAll double a, @ForAll double b) {
    long first = DeltaColumn.ordered(Double.doubleToRawLongBits(a));
    long second = DeltaColumn.ordered(Double.doubleToRawLongBits(b));

    assertThat(Long.compare(first, second)).isEqualTo(Double.compare(a, b));
    assertThat(Double.longBitsToDouble(DeltaColumn.ordered(first))).isEqualTo(a);
  }

  private static int comesBack(long[] values) {
    byte[] bytes = DeltaColumn.encode(values);
    ByteBuffer in = ByteBuffer.allocate(bytes.length + 3).put(bytes).rewind();

    assertThat(DeltaColumn.decode(in, values.length)).isEqualTo(values);
    assertThat(in.remaining()).isEqualTo(3);
    return bytes.length;
  }
}
