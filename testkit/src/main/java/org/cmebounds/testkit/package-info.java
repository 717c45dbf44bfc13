/**
 * Random reaction networks whose stationary laws are known, for jqwik properties that try to catch
 * a false bound.
 *
 * <p>A property takes a {@code @ForAll} {@link org.cmebounds.testkit.KnownNetwork}, computes
 * bounds, and holds them against each {@link org.cmebounds.testkit.Law}. The laws come from product
 * formulas and state reduction in decimal interval arithmetic, and share no code with the engines
 * or with the reader of models.
 */
@NullMarked
package org.cmebounds.testkit;

import org.jspecify.annotations.NullMarked;
