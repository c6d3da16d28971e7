package io.divcover.method;

import java.util.function.DoubleUnaryOperator;

/**
 * What a method proves of its filtration: the three numbers that users get as a {@code Guarantee},
 * and what follows for each bar.
 *
 * @param certainUntil for each death, the scale until which such a bar is certain
 */
public record ErrorBound(
    double floor, double factor, double offset, DoubleUnaryOperator certainUntil) {}
