/** The hooks that jqwik loads by name. */
@NullMarked
package org.cmebounds.testkit.internal;

import org.jspecify.annotations.NullMarked;
