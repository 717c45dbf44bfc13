/**
 * Checks that a question about a network has the same answer on a smaller one, and what carries
 * back from there. docs/reductions.md gives the arguments. Not API.
 */
@NullMarked
package org.cmebounds.verifier.internal.reduction;

import org.jspecify.annotations.NullMarked;
