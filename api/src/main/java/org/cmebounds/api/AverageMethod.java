package org.cmebounds.api;

/** What {@link CmeBounds#average} takes its bounds from. */
public enum AverageMethod {
  /** Whichever of the other two closes the bounds, or both. */
  AUTO,
  /** Moment relaxations, whose cost does not grow with the number of molecules. */
  RELAXATION,
  /** A truncation of the states, which takes any rate and any condition. */
  TRUNCATION
}
