package org.cmebounds.verifier.internal.reduction;

import java.util.BitSet;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/**
 * The equation ⟨f⟩ = ⟨f + QH⟩ for polynomials f and H. It holds if the sum of the rates times the
 * sizes of H's jumps has a finite average, and so if some moments are finite.
 *
 * @param rewritten f + QH
 * @param order the order of those moments
 * @param species the species that they are of
 */
public record MomentEquation(Piecewise of, Piecewise rewritten, int order, BitSet species) {
  /** Throws {@link Refusal} if a rate that changes H is not rational in each of its cases. */
  static MomentEquation of(ReactionNetwork network, Polynomial f, Polynomial h) {
    int n = network.species().size();
    BitSet moving = Influence.where(n, i -> h.degreeIn(i) > 0);
    BitSet species = Influence.where(n, moving::get);
    Piecewise plain = Piecewise.of(RationalFunction.of(f));
    Piecewise sum = plain;
    int degree = 0;
    for (Channel channel : network.channels()) {
      if (moving.stream().anyMatch(channel::changes)) {
        Piecewise rate =
            channel
                .rate()
                .asPiecewise()
                .orElseThrow(() -> Refusal.of("the rate of " + channel.name() + " is irrational"));
        RationalFunction increment = RationalFunction.of(channel.increment(h));
        if (!increment.isZero()) {
          sum = sum.combine(rate.map(increment::multiply), RationalFunction::add);
        }
        species.or(Influence.where(n, rate::dependsOn));
        // A denominator that is not zero is at least some constant in size, on the integers.
        for (Piecewise.Piece piece : rate.pieces()) {
          degree = Math.max(degree, piece.value().numerator().degree());
        }
      }
    }
    return new MomentEquation(
        plain, sum.asRational().map(Piecewise::of).orElse(sum), h.degree() + degree - 1, species);
  }
}
