package org.cmebounds.study.internal.format;

import java.util.List;
import org.cmebounds.api.AverageBounds;
import org.cmebounds.api.Bound;
import org.cmebounds.api.DistributionBounds;
import org.cmebounds.api.LikelihoodBounds;
import org.cmebounds.api.MomentBounds;
import org.cmebounds.model.Interval;

/** The JSON keys of the analyses that a sweep can run. Stores and reports both hold them. */
public final class ResultKeys {
  public static final String LOG_LIKELIHOOD = "log-likelihood";

  private ResultKeys() {}

  public static void bounds(Json json, List<Bound> bounds) {
    json.objects("bounds", bounds, bound -> json.put("of", bound.of()).put(bound.interval()));
  }

  public static void average(Json json, AverageBounds result) {
    json.put("methods", result.methods().stream().map(Json::word).toList());
    bounds(json.put("states", result.states()), result.bounds());
  }

  public static void moments(Json json, MomentBounds result) {
    json.put("order", result.byOrder().isEmpty() ? null : result.byOrder().lastKey());
    bounds(json, result.bounds());
    json.objects(
        "orders",
        result.byOrder().entrySet(),
        order -> bounds(json.put("order", order.getKey()), order.getValue()));
  }

  public static void distribution(Json json, DistributionBounds result) {
    json.put("species", result.species());
    json.put("states", result.states());
    json.put("truncation", result.truncation());
    json.put("error", Outward.error(result.error(), Outward.FULL));
    json.put("upperError", Outward.upperError(result.upperError(), Outward.FULL));
    json.put("tail", Outward.up(result.tail(), Outward.FULL));
    json.put("unique", result.unique().orElse(null));
    json.objects(
        "probabilities",
        result.probabilities().entrySet(),
        cell -> json.put("state", cell.getKey()).put(cell.getValue()));
  }

  /** Writes all but the probability of each observation. */
  public static void likelihood(Json json, LikelihoodBounds result, long cells) {
    json.put("cells", cells).put("states", result.states());
    json.put("impossible", isImpossible(result.logLikelihood()));
    bounds(json, List.of(new Bound(LOG_LIKELIHOOD, result.logLikelihood())));
  }

  public static boolean isImpossible(Interval logLikelihood) {
    return logLikelihood.upper() == Double.NEGATIVE_INFINITY;
  }
}
