package io.divcover.reduction;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Tells which loops are homologous just before one bar dies. Each edge gets the values of as many
 * random cocycles of that moment as fit a {@code long}, its <em>signature</em>. Two loops have the
 * same sum of signatures if they are homologous, and otherwise with a chance below 2 to the -45.
 */
final class LoopClasses {
  /** No signature uses the sign bit. */
  private static final long UNKNOWN = -1;

  private final Fillings fillings;
  private final int birth;
  private final PrimeField field;
  private final int prime;

  /** The bits of one cocycle's value. */
  private final int bits;

  private final Int2LongMap known = new Int2LongOpenHashMap();
  private final IntArrayList waiting = new IntArrayList();

  /** For the bar that an edge gives birth to. */
  LoopClasses(Fillings fillings, int birth, int prime) {
    this.fillings = fillings;
    this.birth = birth;
    this.prime = prime;
    field = new PrimeField(prime);
    known.defaultReturnValue(UNKNOWN);
    bits = Integer.SIZE - Integer.numberOfLeadingZeros(prime - 1);
  }

  /** The sum round the boundary of the triangle that ends the bar. */
  long ofBar() {
    long[] sum = {0};
    fillings.entries(birth, (edge, coefficient) -> sum[0] = plus(sum[0], of(edge), coefficient));
    return sum[0];
  }

  /**
   * An edge's signature. It is 0 on the spanning forest, and random where the edge's own loop is
   * still open. Else it makes the sum 0 round the column that filled that loop, whose other edges
   * are older.
   */
  long of(int edge) {
    long signature = known.get(edge);
    return signature == UNKNOWN ? find(edge) : signature;
  }

  private long find(int edge) {
    waiting.push(edge);
    while (!waiting.isEmpty()) {
      int next = waiting.topInt();
      if (known.containsKey(next)) {
        waiting.popInt();
      } else if (fillings.joinsPieces(next)) {
        known.put(next, 0);
      } else if (!fillings.isFilledBefore(next, birth)) {
        known.put(next, random(next));
      } else {
        derive(next);
      }
    }
    return known.get(edge);
  }

  /** A signature plus a multiple of another. */
  long plus(long sum, long other, int times) {
    if (prime == 2) {
      return sum ^ other;
    }
    long result = 0;
    long mask = (1L << bits) - 1;
    for (int shift = 0; other != 0 && shift + bits < Long.SIZE; shift += bits) {
      int term = field.multiply((int) (other >> shift & mask), times);
      result |= (long) field.add((int) (sum >> shift & mask), term) << shift;
    }
    return other == 0 ? sum : result;
  }

  /** Finds an edge's signature, or else puts the edges that it needs in line before it. */
  private void derive(int edge) {
    int before = waiting.size();
    long[] sum = {0};
    int[] own = {0};
    fillings.entries(
        edge,
        (other, coefficient) -> {
          if (other == edge) {
            own[0] = coefficient;
          } else if (known.containsKey(other)) {
            sum[0] = plus(sum[0], known.get(other), coefficient);
          } else {
            waiting.push(other);
          }
        });
    if (waiting.size() == before) {
      known.put(edge, plus(0, sum[0], field.cancelling(1, own[0])));
    }
  }

  private long random(int edge) {
    long seed = HashCommon.murmurHash3(edge + 1L);
    long result = 0;
    for (int shift = 0; shift + bits < Long.SIZE; shift += bits) {
      result |= (long) Math.floorMod(HashCommon.murmurHash3(seed + shift), prime) << shift;
    }
    return result;
  }
}
