package org.cmebounds.cli;

/** Keeps text from being read as anything else in HTML and SVG. */
final class Markup {
  private static final int MAX_LABEL = 60;

  private Markup() {}

  /** Returns text as the content of an element or of a quoted attribute. */
  static String escape(String text) {
    return legal(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /**
   * Returns text as a short line for Lets-Plot, which escapes it, but would read {@code \(} as the
   * start of a formula.
   */
  static String label(String text) {
    String line = legal(text).replaceAll("\\s+", " ");
    if (line.codePointCount(0, line.length()) > MAX_LABEL) {
      line = line.substring(0, line.offsetByCodePoints(0, MAX_LABEL - 1)) + "…";
    }
    return line.replace("\\(", "\\\u2060(");
  }

  /** Replaces the characters that XML cannot hold. */
  private static String legal(String text) {
    return text.replaceAll(
        "[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]", "\uFFFD");
  }
}
