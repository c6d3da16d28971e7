package io.divcover.cover.tree;

import java.io.Serializable;

/**
 * Two overlapping parts of a member, such that every subset no wider than {@link #gap()} lies in
 * one of them. Together they hold all of space, so they also place points that are new.
 */
public sealed interface Division extends Serializable permits DecisionDivision, EllipsoidDivision {
  Region left();

  Region right();

  double gap();
}
