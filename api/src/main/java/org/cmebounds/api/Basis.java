package org.cmebounds.api;

import java.util.Optional;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.truncation.internal.TailBound;

/**
 * What a truncation's bounds rest on, from which the witnesses of a certificate can be made anew.
 *
 * @param drift the function whose drift bounds the tail
 */
record Basis(
    RationalFunction weight,
    Rational level,
    Optional<TailBound.Moment> moment,
    Optional<Polynomial> drift) {}
