/** Looks for a smaller network on which a question has the same answer. Not API. */
@NullMarked
package org.cmebounds.analysis.internal.reduction;

import org.jspecify.annotations.NullMarked;
