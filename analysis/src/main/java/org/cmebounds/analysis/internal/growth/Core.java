package org.cmebounds.analysis.internal.growth;

import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.truncation.Sublevel;

/**
 * A drift, with the states that every truncation must hold for it.
 *
 * @param sublevel lies among those states
 */
record Core(Drift drift, Sublevel sublevel, States states) {}
