package org.cmebounds.analysis.internal.growth;

import java.util.Optional;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.verifier.internal.symbolic.TailWitness;

/**
 * A tail that is a drift.
 *
 * @param polynomial its function, if that is a polynomial whose powers may give further tails
 */
record Drift(TailWitness tail, Optional<Polynomial> polynomial) {}
