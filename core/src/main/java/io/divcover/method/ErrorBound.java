package io.divcover.method;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * What a method proves of its filtration: the three numbers that users get as a {@code Guarantee},
 * and what follows for each bar.
 *
 * @param certainUntil for each death, the scale until which such a bar is certain
 */
public record ErrorBound(
    double floor, double factor, double offset, DoubleUnaryOperator certainUntil) {
  /** The filtration's barcode with what is certain marked. */
  public Barcode certify(Barcode barcode) {
    List<Bar> bars = new ArrayList<>();
    for (Bar bar : barcode.bars()) {
      // The first bar is the last component, which is there for ever.
      double until =
          bars.isEmpty() ? Double.POSITIVE_INFINITY : certainUntil.applyAsDouble(bar.death());
      bars.add(new Bar(bar.dimension(), bar.birth(), bar.death(), until));
    }
    return new Barcode(barcode.maxDim(), bars);
  }
}
