package io.divcover.connect.sql;

import io.divcover.landmarks.GridSketch;
import io.divcover.metric.MetricSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The hashes of points in SQL, bit for bit those of Java, so that a sketch made in SQL merges with
 * any other. SQL has no way to a double's bits, and in ANSI mode no arithmetic that wraps round.
 */
final class SqlHashes {
  private static final String LOW = "4294967295L";

  /** Gives an expression a name, so that it is computed once however often it is used. */
  private final UnaryOperator<String> let;

  SqlHashes(UnaryOperator<String> let) {
    this.let = let;
  }

  /** The IEEE 754 bits of a finite double that has a name. */
  String bits(String x) {
    // The logarithm can be off by one next to a power of two, which the three cases put right.
    String exponent = let.apply("greatest(-1022L, floor(log2(abs(%s))))".formatted(x));
    String scaled = let.apply("abs(%s) * pow(2D, -%s)".formatted(x, exponent));
    return let.apply(
        """
        (shiftleft(%2$s + 1022L, 52) + CASE
          WHEN %3$s >= 2D THEN CAST(%3$s * %4$dD AS long) + %5$dL
          WHEN %3$s < 1D AND %2$s > -1022L THEN CAST(%3$s * %6$dD AS long) - %5$dL
          ELSE CAST(%3$s * %5$dD AS long) END) | IF(%1$s < 0D, shiftleft(1L, 63), 0L)"""
            .formatted(x, exponent, scaled, 1L << 51, 1L << 52, 1L << 53));
  }

  /** The grid's hash of the bits of up to three coordinates. */
  String ofGrid(List<String> bits) {
    List<String> terms = bits.stream().map(own -> folded(own, 32)).toList();
    List<Long> factors = GridSketch.FACTORS;
    return product(List.of(folded(product(terms, factors), 29)), factors.subList(3, 4));
  }

  /** A space's hash of an array of all the coordinates. */
  static String ofSpace(MetricSpace space, String array) {
    long[] salts = space.salts();
    String lows = literals(Arrays.stream(salts).map(SqlHashes::low));
    String highs = literals(Arrays.stream(salts).map(SqlHashes::high));
    String terms =
        "transform(%s, x -> %s)"
            .formatted(array, inline("b", hashes -> hashes.folded(hashes.bits("x"), 29)));
    String step =
        "named_struct('i', s.i + 1, 'low', s.low + %s, 'high', s.high + %s)"
            .formatted(
                lowHalf("t", lows + "[s.i]"), highHalf("t", lows + "[s.i]", highs + "[s.i]"));
    String mixed =
        inline(
            "m",
            hashes -> {
              String z = hashes.let.apply(joined("s.low", "s.high"));
              z = hashes.product(List.of(hashes.folded(z, 32)), MetricSpace.FACTORS.subList(0, 1));
              z = hashes.product(List.of(hashes.folded(z, 29)), MetricSpace.FACTORS.subList(1, 2));
              return "shiftrightunsigned(%s, 1)".formatted(hashes.folded(z, 32));
            });
    return "aggregate(%s, named_struct('i', 0, 'low', 0L, 'high', 0L), (s, t) -> %s, s -> %s)"
        .formatted(terms, step, mixed);
  }

  /** Some work as one expression. Inside a lambda, a name can only come from another lambda. */
  private static String inline(String letter, Function<SqlHashes, String> work) {
    List<String> named = new ArrayList<>();
    String body =
        work.apply(
            new SqlHashes(
                expression -> {
                  named.add(expression);
                  return letter + (named.size() - 1);
                }));
    for (int n = named.size() - 1; n >= 0; n--) {
      body = "transform(array(%s), %s%d -> %s)[0]".formatted(named.get(n), letter, n, body);
    }
    return body;
  }

  private String folded(String bits, int shift) {
    return let.apply("%1$s ^ shiftrightunsigned(%1$s, %2$d)".formatted(bits, shift));
  }

  /** The sum of each term times its factor, modulo 2^64. */
  private String product(List<String> terms, List<Long> factors) {
    List<String> lows = new ArrayList<>();
    List<String> highs = new ArrayList<>();
    for (int t = 0; t < terms.size(); t++) {
      String low = "(" + low(factors.get(t)) + "L)";
      lows.add(lowHalf(terms.get(t), low));
      highs.add(highHalf(terms.get(t), low, "(" + high(factors.get(t)) + "L)"));
    }
    return let.apply(joined(String.join(" + ", lows), String.join(" + ", highs)));
  }

  /** A factor is low + 2^32 × high. Both are signed, so that no product with 32 bits overflows. */
  private static long low(long factor) {
    return (int) factor;
  }

  private static long high(long factor) {
    return (factor - low(factor)) >> 32;
  }

  private static String lowHalf(String term, String low) {
    return "(((%1$s & %3$s) * %2$s) & %3$s)".formatted(term, low, LOW);
  }

  private static String highHalf(String term, String low, String high) {
    return "(shiftright((%1$s & %4$s) * %2$s, 32) + (((%1$s & %4$s) * %3$s) & %4$s) + ((shiftrightunsigned(%1$s, 32) * %2$s) & %4$s))"
        .formatted(term, low, high, LOW);
  }

  /** The long whose halves are these sums, of which the low one carries into the high one. */
  private static String joined(String low, String high) {
    return "shiftleft(%2$s + shiftright(%1$s, 32), 32) | ((%1$s) & %3$s)".formatted(low, high, LOW);
  }

  private static String literals(LongStream values) {
    return values.mapToObj(value -> value + "L").collect(Collectors.joining(", ", "array(", ")"));
  }
}
