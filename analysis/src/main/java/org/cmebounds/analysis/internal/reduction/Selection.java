package org.cmebounds.analysis.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.verifier.internal.reduction.Influence;
import org.cmebounds.verifier.internal.reduction.ReductionWitness;

/** Some species that answer a question by themselves, once its means are rewritten by equations. */
record Selection(BitSet kept, List<ReductionWitness.Equation> equations) {
  /**
   * Returns the species that influence a question, and then ever fewer: each next selection does
   * without a group of species that influence no other.
   */
  static List<Selection> shrinking(ReactionNetwork network, Question question, Deadline deadline) {
    int n = network.species().size();
    Influence influence = new Influence(network);
    List<BitSet> upstream = IntStream.range(0, n).mapToObj(influence::closure).toList();
    BitSet asked = question.species(n);
    BitSet needed = asked.isEmpty() ? Influence.where(n, i -> true) : influence.closure(asked);
    BitSet fixed = influence.closure(new Question(List.of(), question.others()).species(n));
    List<Selection> found = new ArrayList<>(List.of(new Selection(needed, List.of())));
    List<Integer> lastFirst =
        needed.stream()
            .filter(i -> !fixed.get(i))
            .boxed()
            .sorted(Comparator.comparingInt(i -> -upstream.get(i).cardinality()))
            .toList();
    for (int species : lastFirst) {
      BitSet kept = found.get(found.size() - 1).kept();
      BitSet fewer = Influence.where(n, i -> kept.get(i) && !upstream.get(i).get(species));
      if (!fewer.isEmpty() && !fewer.equals(kept)) {
        rewriting(network, question, fewer, deadline).ifPresent(found::add);
      }
    }
    return found;
  }

  private static Optional<Selection> rewriting(
      ReactionNetwork network, Question question, BitSet kept, Deadline deadline) {
    List<String> names = network.species();
    BitSet unwanted = Influence.where(names.size(), i -> !kept.get(i));
    List<ReductionWitness.Equation> equations = new ArrayList<>();
    for (Piecewise mean : question.means().stream().distinct().toList()) {
      if (unwanted.stream().anyMatch(mean::dependsOn)) {
        Optional<Polynomial> f =
            mean.asRational()
                .filter(RationalFunction::isPolynomial)
                .map(RationalFunction::numerator);
        Optional<Polynomial> h =
            f.flatMap(p -> EquationSearch.find(network, p, unwanted, deadline));
        if (h.isEmpty()) {
          return Optional.empty();
        }
        equations.add(
            new ReductionWitness.Equation(f.orElseThrow().format(names), h.get().format(names)));
      }
    }
    return Optional.of(new Selection(kept, equations));
  }
}
