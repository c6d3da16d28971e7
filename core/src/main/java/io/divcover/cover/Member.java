package io.divcover.cover;

import io.divcover.cover.survey.Box;
import io.divcover.cover.tree.Division;
import java.util.List;

/** A member of a cover that has been measured, and its two halves once they have been too. */
final class Member {
  private final Extent extent;
  private List<Member> halves = List.of();

  Member(Extent extent) {
    this.extent = extent;
  }

  /** A bound on the diameter, never above that of the member that this is a half of. */
  double value() {
    return extent.value();
  }

  double[] centre() {
    return extent.centre();
  }

  Box box() {
    return extent.box();
  }

  Division division() {
    return extent.division();
  }

  /** The left and the right half, or none if they were never measured. */
  List<Member> halves() {
    return halves;
  }

  void setHalves(Extent left, Extent right) {
    halves = List.of(new Member(left.atMost(value())), new Member(right.atMost(value())));
  }
}
