package org.cmebounds.analysis.internal.run;

/** What bounds an average. The API's {@code AverageMethod} has the same names. */
public enum Method {
  AUTO,
  RELAXATION,
  TRUNCATION
}
