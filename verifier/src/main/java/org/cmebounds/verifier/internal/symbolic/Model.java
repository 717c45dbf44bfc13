package org.cmebounds.verifier.internal.symbolic;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.model.internal.read.NetworkText;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.space.Verdict;

/** A network on a closed set of states, and the meaning of text in its species. */
public record Model(ReactionNetwork network, Deadline deadline, Map<String, Piecewise> parsed) {
  public static Model of(ReactionNetwork network, Deadline deadline) {
    return new Model(
        network.with(network.vocabulary().withoutDefinitions()),
        deadline,
        new ConcurrentHashMap<>());
  }

  public Model on(StateSpace part) {
    return new Model(network.on(part), deadline, parsed);
  }

  public Region everywhere() {
    return Region.of(network.space(), deadline);
  }

  public int species(String name) {
    Refusal.wellFormed(network.species().contains(name), "the model has no species " + name);
    return network.species().indexOf(name);
  }

  public String describe(int[] state) {
    return ReactionNetwork.describe(network.species(), StateSpace.widen(state));
  }

  public Polynomial constant(long value) {
    return Polynomial.constant(network.species().size(), value);
  }

  /** Returns text that means what it appears to, or rejects the file. */
  public String plain(String text) {
    Refusal.wellFormed(
        NetworkText.isPlain(text, network.species()),
        "'" + text + "' has a comment, or a name that is no species");
    return text;
  }

  public Statistic statistic(String text) {
    Statistic statistic = network.vocabulary().statistic(text);
    statistic.arguments().forEach(f -> limit(f, statistic.kind().power()));
    return statistic;
  }

  private static Piecewise limit(Piecewise f, int power) {
    for (Piecewise.Piece piece : f.pieces()) {
      Limits.checkPower(piece.value().numerator(), power);
      Limits.checkPower(piece.value().denominator(), power);
    }
    return f;
  }

  public Piecewise piecewise(String text) {
    deadline.check();
    return parsed.computeIfAbsent(
        text, key -> limit(network.evaluate("'" + text + "'", plain(text)), 1));
  }

  public RationalFunction function(String text) {
    Optional<RationalFunction> f = piecewise(text).asRational();
    Refusal.wellFormed(f.isPresent(), text + " is not a rational function");
    return f.orElseThrow();
  }

  public Polynomial polynomial(String text) {
    Refusal.wellFormed(function(text).isPolynomial(), text + " is not a polynomial");
    return function(text).numerator();
  }

  public Rational number(String text) {
    Refusal.wellFormed(polynomial(text).isConstant(), text + " is not a number");
    return polynomial(text).constantTerm();
  }

  Polynomial power(Polynomial base, int exponent) {
    Refusal.wellFormed(exponent >= 0 && exponent <= 1000, "a power must be from 0 to 1000");
    Limits.checkPower(base, exponent);
    return base.pow(exponent);
  }

  public void require(Verdict verdict, String what) {
    Refusal.unless(
        verdict.proved(),
        () ->
            "it is not shown that "
                + what
                + (verdict instanceof Verdict.Refuted at
                    ? " at " + ReactionNetwork.describe(network.species(), at.state())
                    : ""));
  }
}
