package io.divcover.reduction;

/**
 * Arithmetic in Z/p, on the numbers 0 to p - 1. Internal.
 *
 * <p>A <em>term</em> is a simplex and its non-zero coefficient in one {@code long}, so that terms
 * sort as their simplices do. Over Z/2 the coefficient takes no bits.
 */
public final class PrimeField {
  private final int prime;
  private final int coefficientBits;

  /** The field of a prime. */
  public PrimeField(int prime) {
    this.prime = prime;
    this.coefficientBits = coefficientBits(prime);
  }

  /** Whether the integers modulo n are a field. */
  public static boolean isPrime(int n) {
    for (int divisor = 2; divisor <= n / divisor; divisor++) {
      if (n % divisor == 0) {
        return false;
      }
    }
    return n >= 2;
  }

  /** How many bits of a term are left for the simplex's number, over Z/prime. */
  public static int simplexBits(int prime) {
    return Long.SIZE - 1 - coefficientBits(prime);
  }

  private static int coefficientBits(int prime) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(prime - 2);
  }

  /** The sum of two of its numbers. */
  public int add(int a, int b) {
    int sum = a + b;
    return sum >= prime ? sum - prime : sum;
  }

  int negate(int a) {
    return a == 0 ? 0 : prime - a;
  }

  int multiply(int a, int b) {
    return prime == 2 ? a & b : a * b % prime;
  }

  /** (-1)^exponent times a. */
  public int signed(int a, int exponent) {
    return (exponent & 1) == 0 ? a : negate(a);
  }

  /** The x with a + x b = 0, where b is not 0. */
  int cancelling(int a, int b) {
    // By Fermat's little theorem, the inverse of b is b^(p - 2).
    int result = negate(a);
    for (int exponent = prime - 2, power = b; exponent > 0; exponent >>= 1) {
      result = (exponent & 1) == 0 ? result : multiply(result, power);
      power = multiply(power, power);
    }
    return result;
  }

  long term(long simplex, int coefficient) {
    return (simplex << coefficientBits) | (coefficient - 1);
  }

  long simplex(long term) {
    return term >> coefficientBits;
  }

  int coefficient(long term) {
    return ((int) term & ((1 << coefficientBits) - 1)) + 1;
  }
}
