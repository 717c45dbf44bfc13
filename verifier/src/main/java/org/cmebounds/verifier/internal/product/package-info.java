/**
 * Checks that a network's stationary law is a product of one weight for each species, and sums it.
 * docs/reductions.md gives the argument. Not API.
 */
@NullMarked
package org.cmebounds.verifier.internal.product;

import org.jspecify.annotations.NullMarked;
