package org.cmebounds.model.internal.read;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.model.internal.network.Vocabulary;
import org.cmebounds.model.internal.text.Expr;

/** Reads what the user asks of a network, in the names of the model that it came from. */
final class ModelVocabulary implements Vocabulary {
  private final Draft draft;
  private final Symbols symbols;
  private final List<String> species;
  private final Scope scope;
  private final boolean takesComments;

  ModelVocabulary(Draft draft, Symbols symbols, List<String> species, boolean takesComments) {
    this.draft = draft;
    this.symbols = symbols;
    this.species = species;
    this.scope = new Scope(symbols, species, note -> {});
    this.takesComments = takesComments;
  }

  private Expr parse(String source, String text) {
    return symbols.names.resolve(
        takesComments ? Expr.parseWithComments(source, text) : Expr.parse(source, text));
  }

  @Override
  public Piecewise function(String source, String text) {
    return scope.quantity(parse(source, text));
  }

  @Override
  public Statistic statistic(String text) {
    Expr expression = parse("'" + text + "'", text);
    for (Statistic.Kind kind : Statistic.Kind.values()) {
      if (expression instanceof Expr.Call call && call.function().equalsIgnoreCase(kind.name())) {
        if (call.arguments().size() != kind.arity()) {
          throw call.at()
              .error(
                  call.function()
                      + " takes "
                      + (kind.arity() == 1 ? "one expression" : "two expressions"));
        }
        return new Statistic(text, kind, call.arguments().stream().map(scope::quantity).toList());
      }
    }
    return new Statistic(text, Statistic.Kind.MEAN, List.of(scope.quantity(expression)));
  }

  @Override
  public String claim(String text) {
    Statistic statistic = statistic(text);
    try {
      if (NetworkText.isPlain(text, species)
          && withoutDefinitions().statistic(text).equals(statistic)) {
        return text;
      }
    } catch (ModelException ownFunction) {
      return statistic.format(species);
    }
    return statistic.format(species);
  }

  @Override
  public Map<String, String> names() {
    return symbols.names.byId();
  }

  @Override
  public List<String> observables() {
    return symbols.definitions.entrySet().stream()
        .filter(entry -> entry.getValue().rule() && !draft.reactions.containsKey(entry.getKey()))
        .filter(entry -> !Collections.disjoint(symbols.mentions(entry.getValue().value()), species))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  @Override
  public Optional<String> idOf(String name, Predicate<String> among) {
    return symbols.names.idOf(name, among);
  }

  @Override
  public Vocabulary withoutDefinitions() {
    Draft bare = new Draft(draft.source.source());
    bare.species.addAll(draft.species);
    bare.constant.addAll(draft.constant);
    bare.reactions.putAll(draft.reactions);
    bare.definitions.putAll(draft.definitions);
    bare.definitions.keySet().retainAll(draft.reactions.keySet());
    return new ModelVocabulary(bare, new Symbols(bare, new Reading()), species, true);
  }

  @Override
  public String write(ReactionNetwork network) {
    return NetworkText.write(network);
  }
}
