package org.cmebounds.testkit.internal;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import org.cmebounds.testkit.KnownNetwork;

/** Runs the properties of a campaign. */
public final class CampaignHook implements AroundPropertyHook, AroundTryHook {
  private static final int HANG_MINUTES = 10;

  /** The hash codes of all networks that were tried. A collision can only lower their count. */
  private static final Set<Integer> NETWORKS = ConcurrentHashMap.newKeySet();

  private final long seed = setting("seed").map(Long::valueOf).orElse(0L);
  private final Optional<Integer> tries = count("tries");
  private final Optional<Integer> only = count("only");

  private static Optional<String> setting(String name) {
    return Optional.ofNullable(System.getProperty("campaign." + name));
  }

  private static Optional<Integer> count(String name) {
    Optional<String> text = setting(name);
    if (text.isPresent() && !text.get().matches("[1-9][0-9]{0,8}")) {
      throw new IllegalArgumentException("campaign." + name + " must be a positive whole number");
    }
    return text.map(Integer::valueOf);
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    String name = name(context.targetMethod());
    PropertyAttributes attributes = context.attributes();
    // Each property draws networks of its own.
    attributes.setSeed(Long.toString(new SplittableRandom(seed).nextLong() ^ name.hashCode()));
    attributes.setShrinking(ShrinkingMode.OFF);
    attributes.setAfterFailure(AfterFailureMode.RANDOM_SEED);
    // Shares are set for the number of tries that the property asks for, and fewer may miss by
    // chance.
    boolean whole =
        only.isEmpty() && tries.orElse(Integer.MAX_VALUE) >= attributes.tries().orElse(0);
    tries.ifPresent(attributes::setTries);
    Ledger ledger = Ledger.open();
    PropertyExecutionResult result;
    try {
      result = property.execute();
    } finally {
      Ledger.close();
    }
    List<Throwable> failures = ledger.failures();
    if (only.isEmpty()) {
      System.out.printf(
          "%s, seed %s: %s failed; %s distinct networks so far%n%s",
          name, seed, failures.size(), NETWORKS.size(), ledger.table());
    }
    if (!failures.isEmpty()) {
      return result.mapToFailed(
          new AssertionError(
              failures.size() + " failed. The first: " + failures.get(0).getMessage(),
              failures.get(0).getCause()));
    }
    List<String> shortfalls = whole ? ledger.shortfalls() : List.of();
    return shortfalls.isEmpty() ? result : result.mapToFailed(String.join("; ", shortfalls));
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
    Optional<KnownNetwork> known =
        parameters.stream()
            .filter(KnownNetwork.class::isInstance)
            .map(KnownNetwork.class::cast)
            .findFirst();
    Ledger ledger = Ledger.current();
    int number = ledger.begin(known.map(KnownNetwork::kind).orElse("other"));
    if (only.isPresent() && only.get() != number) {
      return TryExecutionResult.satisfied();
    }
    known.ifPresent(network -> NETWORKS.add(network.toString().hashCode()));
    TryExecutionResult result = watch(() -> attempt.execute(parameters));
    if (!result.isFalsified()) {
      return result;
    }
    Throwable cause = result.throwable().orElse(new AssertionError("the property returned false"));
    String report =
        "%s%n%s%nReplay with -Dtest='%s' -Dcampaign.seed=%s%s -Dcampaign.only=%s"
            .formatted(
                cause,
                parameters.stream()
                    .filter(p -> !(p instanceof Random))
                    .map(String::valueOf)
                    .collect(Collectors.joining("\n")),
                name(context.targetMethod()),
                seed,
                tries.map(count -> " -Dcampaign.tries=" + count).orElse(""),
                number);
    System.out.printf("FAILED: %s%n%n", report);
    ledger.fail(new AssertionError(report, cause));
    return TryExecutionResult.satisfied();
  }

  /** Interrupts a try that hangs, and says where it was. */
  private static TryExecutionResult watch(Supplier<TryExecutionResult> attempt) {
    Thread thread = Thread.currentThread();
    CompletableFuture<Boolean> hung =
        new CompletableFuture<Boolean>().completeOnTimeout(true, HANG_MINUTES, TimeUnit.MINUTES);
    AssertionError hang = new AssertionError("no end after " + HANG_MINUTES + " minutes");
    CompletableFuture<Void> alarm =
        hung.thenAccept(
            late -> {
              if (late) {
                hang.setStackTrace(thread.getStackTrace());
                hang.printStackTrace(System.out);
                thread.interrupt();
              }
            });
    TryExecutionResult result = attempt.get();
    if (hung.complete(false)) {
      return result;
    }
    alarm.join();
    Thread.interrupted();
    return TryExecutionResult.falsified(hang);
  }

  private static String name(Method method) {
    return method.getDeclaringClass().getSimpleName() + "#" + method.getName();
  }
}
