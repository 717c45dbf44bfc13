package org.cmebounds.model.internal.network;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.Network;
import org.cmebounds.model.internal.algebra.Piecewise;

/**
 * What text means for a network, and the text that means the network. Each method throws {@link
 * ModelException} for text that it cannot read.
 */
public interface Vocabulary {
  /**
   * Returns the function that an expression stands for, in which a species is its count.
   *
   * @param source names the text in messages
   */
  Piecewise function(String source, String text);

  /** Returns the statistic that text such as {@code variance(X)} stands for. */
  Statistic statistic(String text);

  /** Returns text that means a statistic in a certificate: its own, or else one written out. */
  String claim(String statistic);

  /** See {@link Network#names}. */
  Map<String, String> names();

  /** See {@link Network#observables}. */
  List<String> observables();

  /** Returns the id that an id or a name stands for, among the ids that pass a test. */
  Optional<String> idOf(String name, Predicate<String> among);

  /**
   * Returns the vocabulary of a certificate. It has the species and the rates of the reactions, and
   * nothing else that the model defines. It passes over comments.
   */
  Vocabulary withoutDefinitions();

  /** Returns the text of a network, which is meant to read back as the same chain. */
  String write(ReactionNetwork network);
}
