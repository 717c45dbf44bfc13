/**
 * Chooses the states of a truncation: a core, the likely states, and the ways home from the core.
 */
@NullMarked
package org.cmebounds.truncation.internal.shape;

import org.jspecify.annotations.NullMarked;
