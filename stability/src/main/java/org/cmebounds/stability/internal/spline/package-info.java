/** Fits splines whose drift is negative outside a small set of states, by linear programs. */
@NullMarked
package org.cmebounds.stability.internal.spline;

import org.jspecify.annotations.NullMarked;
