package io.divcover.delaunay;

import java.math.BigInteger;
import org.apache.commons.numbers.core.DD;

/** Numbers with more digits than a double, for the few tests that a double cannot decide. */
interface Arithmetic<T> {
  /** About 31 digits. */
  Arithmetic<DD> DOUBLED = new Doubled();

  /** As many digits as it takes. */
  Arithmetic<Dyadic> EXACT = new Exact();

  T difference(double a, double b);

  T plus(T a, T b);

  T minus(T a, T b);

  T times(T a, T b);

  /** Close to the number, and of its sign. */
  double round(T a);

  /** A whole number times a power of two. */
  record Dyadic(BigInteger digits, int exponent) {
    private static Dyadic of(double x) {
      int exponent = Math.getExponent(x) - 52;
      long digits = (long) Math.scalb(x, -exponent);
      int zeros = Long.numberOfTrailingZeros(digits);
      return new Dyadic(BigInteger.valueOf(digits >> zeros), x == 0 ? 0 : exponent + zeros);
    }

    private BigInteger at(int lower) {
      return digits.shiftLeft(exponent - lower);
    }
  }

  /** Sums of two doubles. */
  final class Doubled implements Arithmetic<DD> {
    @Override
    public DD difference(double a, double b) {
      return DD.ofDifference(a, b);
    }

    @Override
    public DD plus(DD a, DD b) {
      return a.add(b);
    }

    @Override
    public DD minus(DD a, DD b) {
      return a.subtract(b);
    }

    @Override
    public DD times(DD a, DD b) {
      return a.multiply(b);
    }

    @Override
    public double round(DD a) {
      return a.doubleValue();
    }
  }

  /** Binary fractions, which unlike decimal ones are no longer than the doubles that they hold. */
  final class Exact implements Arithmetic<Dyadic> {
    @Override
    public Dyadic difference(double a, double b) {
      return minus(Dyadic.of(a), Dyadic.of(b));
    }

    @Override
    public Dyadic plus(Dyadic a, Dyadic b) {
      int lower = Math.min(a.exponent, b.exponent);
      return new Dyadic(a.at(lower).add(b.at(lower)), lower);
    }

    @Override
    public Dyadic minus(Dyadic a, Dyadic b) {
      int lower = Math.min(a.exponent, b.exponent);
      return new Dyadic(a.at(lower).subtract(b.at(lower)), lower);
    }

    @Override
    public Dyadic times(Dyadic a, Dyadic b) {
      return new Dyadic(a.digits.multiply(b.digits), a.exponent + b.exponent);
    }

    @Override
    public double round(Dyadic a) {
      int dropped = Math.max(0, a.digits.bitLength() - 62);
      return Math.scalb((double) a.digits.shiftRight(dropped).longValue(), a.exponent + dropped);
    }
  }
}
