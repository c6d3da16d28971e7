package io.divcover.limits;

/** Hears when an analysis moves on. Internal. */
@FunctionalInterface
public interface Progress {
  /** The named phase begins, and the one before it ends. */
  void phase(String name);
}
