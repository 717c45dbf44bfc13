/** Solves a stopped chain approximately where an elimination would fill in. It proves nothing. */
@NullMarked
package org.cmebounds.truncation.internal.iteration;

import org.jspecify.annotations.NullMarked;
