package org.cmebounds.cli;

import java.util.List;

/**
 * Charts that belong together. They are laid out two to a row.
 *
 * @param caption how to read them, in sentences
 */
record Figure(String title, String caption, List<Chart> charts) {
  Figure(String title, String caption, Chart... charts) {
    this(title, caption, List.of(charts));
  }
}
