package org.cmebounds.analysis.internal.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmebounds.analysis.internal.certificate.ClaimWriter;
import org.cmebounds.analysis.internal.growth.Goal;
import org.cmebounds.analysis.internal.growth.Grown;
import org.cmebounds.analysis.internal.reduction.Question;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Summary;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.truncation.internal.TruncationSolver;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.cases.LogLikelihood;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.truncation.Truncation;

/**
 * Bounds the log-likelihood of observed counts. A logarithm needs each probability to a relative
 * accuracy, so the truncation grows until its tail is small beside the rarest observation.
 */
public final class LikelihoodAnalysis implements Goal {
  /** Below this, the numbers that a plain elimination drops begin to count. */
  private static final double RARE = 1e-90;

  /** Below this, doubles no longer hold a probability and a far smaller tail. */
  private static final double UNDERFLOW = 1e-295;

  /** The bounds, with those on each distinct observation, and the size of the truncation. */
  public record Answer(
      Summary summary,
      Interval logLikelihood,
      Map<Map<String, Integer>, Interval> probabilities,
      int states) {}

  private final Run run;
  private final List<Observation> observations;
  private final Map<List<String>, Marginal> marginals = new HashMap<>();
  private final Map<Marginal, Partition> partitions = new HashMap<>();
  private boolean rare;
  private double leastTail = 1;
  private int statesAtLeastTail;

  private LikelihoodAnalysis(Run run, List<Observation> observations) {
    this.run = run;
    this.observations = observations;
  }

  /** The cells are tallied by what they showed. */
  public static Answer run(Run run, Map<Map<String, Integer>, Long> cells) {
    return new LikelihoodAnalysis(run, Observation.tally(run.network(), cells)).answer();
  }

  /** Returns what some cells ask of a network. */
  public static Question question(ReactionNetwork network, Map<Map<String, Integer>, Long> cells) {
    return Question.ofMarginals(
        network, Observation.tally(network, cells).stream().map(Observation::species).toList());
  }

  private Answer answer() {
    Grown grown = Grown.toward(run, this);
    List<Interval> found = probabilities(grown.cover());
    Interval logLikelihood = logLikelihood(found);
    grown.conclude(run, gap(logLikelihood));
    Map<Map<String, Integer>, Interval> probabilities = new LinkedHashMap<>();
    List<Claims.Observed> claimed = new ArrayList<>();
    for (int k = 0; k < observations.size(); k++) {
      Observation seen = observations.get(k);
      probabilities.put(seen.asMap(), found.get(k));
      if (run.settings().certificate) {
        claimed.add(
            new Claims.Observed(
                marginal(seen).expressions(),
                seen.cells(),
                ClaimWriter.cell(seen.cell(), found.get(k))));
      }
    }
    Optional<String> never = name(found, p -> p.upper() == 0);
    if (never.isPresent()) {
      run.notes()
          .add("the model cannot give " + never.get() + " at stationarity, so the likelihood is 0");
    } else if (grown.states() > 0) {
      name(found, p -> p.lower() == 0)
          .ifPresent(counts -> run.notes().add("no positive lower bound was proved for " + counts));
    }
    Claims.Likelihood claim =
        new Claims.Likelihood(
            ClaimWriter.below(logLikelihood.lower()),
            ClaimWriter.above(logLikelihood.upper()),
            claimed);
    return new Answer(
        grown.summary(
            run,
            () -> new Claims(List.of(), Optional.empty(), Optional.empty(), Optional.of(claim)),
            List.of()),
        logLikelihood,
        probabilities,
        grown.states());
  }

  @Override
  public Progress assess(Cover cover, Truncation truncation, TruncationSolver solver) {
    solver.sharpen();
    List<Interval> found = probabilities(cover);
    double gap = gap(logLikelihood(found));
    double tail = solver.tail();
    double rarest = found.stream().mapToDouble(Interval::lower).min().orElseThrow();
    rare |= tail < RARE && rarest < RARE && gap > run.settings().target();
    Optional<String> several = Grown.severalDistributions(cover, truncation);
    if (several.isPresent() || tail >= 1) {
      return new Progress(gap, tail, several);
    }
    Optional<String> obstacle = obstacle(found, tail, truncation.chain().states().size());
    // What decides whether growing is of use is the tail beside the rarest observation.
    return new Progress(
        gap, obstacle.isPresent() || tail == 0 ? 0 : Math.min(0.5, tail / rarest), obstacle);
  }

  @Override
  public boolean needsRareStates() {
    return rare;
  }

  @Override
  public void finish(Cover cover) {
    leastTail = 1;
  }

  private Optional<String> obstacle(List<Interval> found, double tail, int states) {
    Optional<String> tooRare = name(found, p -> p.upper() < UNDERFLOW);
    if (tooRare.isPresent()) {
      return Optional.of(
          "the probability of "
              + tooRare.get()
              + " is below 1e-295, which this arithmetic cannot tell from 0");
    }
    if (tail < 0.9 * leastTail || tail > 1e-3) {
      leastTail = tail;
      statesAtLeastTail = states;
    }
    return states > 1.5 * statesAtLeastTail && tail > 0
        ? Optional.of(
            "a larger truncation no longer shrinks the tail, which is too large beside the rarest"
                + " observation")
        : Optional.empty();
  }

  private Marginal marginal(Observation seen) {
    return marginals.computeIfAbsent(seen.species(), ids -> Marginal.of(run.network(), ids));
  }

  private List<Interval> probabilities(Cover cover) {
    Map<Marginal, LawBounds> laws = new HashMap<>();
    List<Interval> found = new ArrayList<>();
    for (Observation seen : observations) {
      LawBounds law =
          laws.computeIfAbsent(
              marginal(seen), key -> cover.law(partitions.computeIfAbsent(key, Partition::of)));
      found.add(LogLikelihood.probability(law, marginal(seen), seen.cell(), run.network().space()));
    }
    return found;
  }

  private Interval logLikelihood(List<Interval> probabilities) {
    return LogLikelihood.of(probabilities, observations.stream().map(Observation::cells).toList());
  }

  /** Returns the relative width, or the plain width of a log-likelihood above −1. At most 1. */
  private static double gap(Interval bounds) {
    return bounds.lower() == bounds.upper()
        ? 0
        : Math.min(1, bounds.width() / Math.max(1, -bounds.upper()));
  }

  /** Names the first observation whose bounds meet a test, and says how many more do. */
  private Optional<String> name(List<Interval> probabilities, Predicate<Interval> test) {
    int[] matches =
        IntStream.range(0, probabilities.size())
            .filter(k -> test.test(probabilities.get(k)))
            .toArray();
    return matches.length == 0
        ? Optional.empty()
        : Optional.of(
            observations.get(matches[0]).describe()
                + (matches.length > 1 ? " (and " + (matches.length - 1) + " more)" : ""));
  }
}
