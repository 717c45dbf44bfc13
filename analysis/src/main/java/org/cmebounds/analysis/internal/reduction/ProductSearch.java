package org.cmebounds.analysis.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.analysis.internal.run.Problem;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.verifier.internal.product.Complexes;
import org.cmebounds.verifier.internal.product.CountRate;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.product.ProductWitness;
import org.cmebounds.verifier.internal.product.Totals;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/** Proposes a product law, and widens its windows of counts until a question is answered. */
final class ProductSearch {
  /** A window ends where the weights have fallen to these shares of the tolerance, in turn. */
  private static final List<Double> SHARES = List.of(1e-4, 1e-16, 1e-60, 0.0);

  private static final double LEAST_WEIGHT = 1e-290;

  private final Problem problem;
  private final List<Piecewise> thetas;
  private final List<CountRate> kinetics;
  private final BalancingPoint point;

  private ProductSearch(
      Problem problem, List<Piecewise> thetas, List<CountRate> kinetics, BalancingPoint point) {
    this.problem = problem;
    this.thetas = thetas;
    this.kinetics = kinetics;
    this.point = point;
  }

  /** Returns nothing if the network plainly has no product law that the verifier knows. */
  static Optional<ProductSearch> of(Problem problem) {
    ReactionNetwork network = problem.network();
    List<Piecewise> thetas =
        IntStream.range(0, network.species().size()).mapToObj(i -> theta(network, i)).toList();
    try {
      Complexes complexes = new Complexes(problem.model(), thetas);
      List<Totals.Total> totals = Totals.of(complexes, network.space());
      return BalancingPoint.find(complexes, problem.deadline())
          .map(point -> Centring.centre(point, complexes.kinetics(), totals, problem.deadline()))
          .map(point -> new ProductSearch(problem, thetas, complexes.kinetics(), point));
    } catch (Refusal | ArithmeticException otherForm) {
      return Optional.empty();
    }
  }

  /** Takes mass action, unless one molecule is removed at a rate of another form in its count. */
  private static Piecewise theta(ReactionNetwork network, int species) {
    int n = network.species().size();
    Polynomial count = Polynomial.variable(n, species);
    return network.channels().stream()
        .filter(channel -> channel.change()[species] == -1)
        .flatMap(channel -> channel.rate().asPiecewise().stream())
        .filter(rate -> IntStream.range(0, n).allMatch(i -> rate.dependsOn(i) == (i == species)))
        .filter(rate -> !isMassAction(rate, count))
        .findFirst()
        .orElseGet(() -> Piecewise.of(RationalFunction.of(count)));
  }

  private static boolean isMassAction(Piecewise rate, Polynomial count) {
    return rate.asRational()
        .filter(RationalFunction::isPolynomial)
        .map(RationalFunction::numerator)
        .filter(
            p ->
                IntStream.range(0, p.degree())
                    .mapToObj(taken -> count.add(Rational.of(-taken)))
                    .reduce(
                        Polynomial.constant(p.variables(), p.leadingCoefficient()),
                        Polynomial::multiply)
                    .equals(p))
        .isPresent();
  }

  private Optional<List<RoughCount>> windows(double share) {
    List<RoughCount> windows = new ArrayList<>();
    for (int i = 0; i < kinetics.size() && windows.size() == i; i++) {
      problem.deadline().check();
      RoughCount.window(kinetics.get(i), point.log(i), Math.max(share, LEAST_WEIGHT))
          .ifPresent(windows::add);
    }
    return Optional.of(windows).filter(all -> all.size() == kinetics.size());
  }

  /** Returns the size of a box from zero that holds the likely states, or 0 if there is none. */
  double states() {
    return windows(problem.settings().target())
        .map(
            all ->
                Arrays.stream(problem.network().space().independent())
                    .mapToDouble(i -> all.get(i).to() + 1)
                    .reduce(1, (a, b) -> a * b))
        .orElse(0.0);
  }

  /** Returns a witness that passes its check, for when only the law's existence matters. */
  Optional<ProductWitness> any() {
    try {
      return windows(SHARES.get(0))
          .map(all -> ProductLaw.check(problem.model(), witness(all)).witness());
    } catch (Refusal | ModelException unproved) {
      return Optional.empty();
    }
  }

  /** Returns the law with the least error, unless none has a finite one. */
  Optional<ProductLaw> solve(Question.Accuracy accuracy) {
    problem.progress("summing a product law");
    double target = problem.settings().target();
    Optional<ProductLaw> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < SHARES.size() && least > target; k++) {
      try {
        Optional<ProductLaw> law =
            windows(SHARES.get(k) * Math.min(target, 1e-6))
                .map(all -> ProductLaw.check(problem.model(), witness(all)));
        double error =
            law.map(found -> accuracy.error().applyAsDouble(problem.network(), found.cover()))
                .orElse(Double.POSITIVE_INFINITY);
        if (error < least && law.orElseThrow().states() <= problem.settings().maxStates) {
          least = error;
          best = law;
        }
      } catch (Refusal | ModelException unproved) {
        break;
      }
    }
    return best;
  }

  private ProductWitness witness(List<RoughCount> windows) {
    return new ProductWitness(
        IntStream.range(0, windows.size())
            .mapToObj(
                i ->
                    new ProductWitness.Factor(
                        thetas.get(i).format(problem.network().species()),
                        point.powers().get(i).toString(),
                        windows.get(i).from(),
                        windows.get(i).to()))
            .toList(),
        point.root());
  }
}
