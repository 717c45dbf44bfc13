package org.cmebounds.verifier.internal.reduction;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.model.internal.network.Vocabulary;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/**
 * Reads text as the whole network does, and gives functions of the species that are kept. It throws
 * {@link Refusal} for text that depends on another.
 */
final class KeptVocabulary implements Vocabulary {
  private final Vocabulary whole;
  private final List<String> species;
  private final BitSet kept;
  private final List<MomentEquation> equations;

  KeptVocabulary(
      Vocabulary whole, List<String> species, BitSet kept, List<MomentEquation> equations) {
    this.whole = whole;
    this.species = species;
    this.kept = kept;
    this.equations = equations;
  }

  private Piecewise select(String text, Piecewise f) {
    for (int i = 0; i < species.size(); i++) {
      if (!kept.get(i) && f.dependsOn(i)) {
        throw Refusal.of(text + " depends on " + species.get(i) + ", which is left out");
      }
    }
    return f.select(kept.stream().toArray());
  }

  @Override
  public Piecewise function(String source, String text) {
    return select(text, whole.function(source, text));
  }

  @Override
  public Statistic statistic(String text) {
    Statistic asked = whole.statistic(text);
    return new Statistic(
        text,
        asked.kind(),
        asked.arguments().stream()
            .map(f -> select(text, asked.kind() == Statistic.Kind.MEAN ? sameMean(f) : f))
            .toList());
  }

  private Piecewise sameMean(Piecewise f) {
    return equations.stream()
        .filter(equation -> equation.of().asRational().equals(f.asRational()))
        .map(MomentEquation::rewritten)
        .findFirst()
        .orElse(f);
  }

  @Override
  public String claim(String statistic) {
    return whole.claim(statistic);
  }

  @Override
  public Map<String, String> names() {
    return whole.names();
  }

  @Override
  public List<String> observables() {
    return whole.observables();
  }

  @Override
  public Optional<String> idOf(String name, Predicate<String> among) {
    return whole.idOf(name, among);
  }

  @Override
  public Vocabulary withoutDefinitions() {
    return new KeptVocabulary(whole.withoutDefinitions(), species, kept, equations);
  }

  @Override
  public String write(ReactionNetwork network) {
    return whole.write(network);
  }
}
