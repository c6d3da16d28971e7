package io.divcover.limits;

/** Hears when an analysis moves on. Internal. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress NONE = phase -> {};

  /** The named phase begins, and the one before it ends. */
  void phase(String name);

  /** Work on the driver has come so far, from 0 to 1. Any thread may tell this, and often. */
  default void working(String task, double share) {}
}
