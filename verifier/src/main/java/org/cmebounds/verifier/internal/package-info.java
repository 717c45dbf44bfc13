/**
 * Checks a certificate. It reads the model anew, rebuilds the equations, and derives what the
 * witnesses prove in exact or outward-rounded arithmetic. It solves nothing and searches for no
 * witness.
 *
 * <p>Begin with {@link org.cmebounds.verifier.internal.Verifier}. docs/certificates.md gives the
 * argument for each step.
 */
@NullMarked
package org.cmebounds.verifier.internal;

import org.jspecify.annotations.NullMarked;
