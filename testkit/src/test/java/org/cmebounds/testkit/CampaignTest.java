package org.cmebounds.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** A campaign goes on after a failure, so it must be shown to fail in the end. */
class CampaignTest {
  private static final List<String> SEEN = new ArrayList<>();

  @Campaign
  static class FailsTwice {
    @Property(tries = 5)
    void property(@ForAll KnownNetwork known) {
      SEEN.add(known.toString());
      assertThat(SEEN.size()).isNotIn(2, 4);
    }
  }

  @Campaign
  static class SeldomTight {
    @Property(tries = 4)
    void property(@ForAll KnownNetwork known) {
      SEEN.add(known.toString());
      Tally.count("tight", SEEN.size() == 1, 0.5);
    }
  }

  private record Outcome(List<String> failures, String printed, List<String> networks) {}

  private static Outcome run(Class<?> properties, Map<String, String> settings) {
    Properties before = (Properties) System.getProperties().clone();
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    SummaryGeneratingListener summary = new SummaryGeneratingListener();
    SEEN.clear();
    try {
      System.getProperties().keySet().removeIf(key -> key.toString().startsWith("campaign."));
      settings.forEach((name, value) -> System.setProperty("campaign." + name, value));
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass(properties))
                  .filters(TagFilter.includeTags("campaign"))
                  .configurationParameter("jqwik.database", "target/campaign-database")
                  .build(),
              summary);
    } finally {
      System.setOut(out);
      System.setProperties(before);
    }
    return new Outcome(
        summary.getSummary().getFailures().stream()
            .map(f -> f.getException().getMessage())
            .toList(),
        printed.toString(StandardCharsets.UTF_8),
        List.copyOf(SEEN));
  }

  @Test
  void eachFailureIsPrintedAndCanBeReplayed() {
    Outcome whole = run(FailsTwice.class, Map.of("seed", "7", "tries", "9"));
    assertThat(whole.networks()).hasSize(9).doesNotHaveDuplicates();
    assertThat(whole.failures()).singleElement().asString().startsWith("2 failed");
    assertThat(whole.printed())
        .contains(whole.networks().get(1), whole.networks().get(3))
        .contains("-Dcampaign.seed=7 -Dcampaign.tries=9 -Dcampaign.only=4");
    assertThat(run(FailsTwice.class, Map.of("seed", "7", "tries", "9", "only", "4")).networks())
        .containsExactly(whole.networks().get(3));
  }

  @Test
  void theSeedChoosesTheNetworks() {
    List<String> usual = run(SeldomTight.class, Map.of()).networks();
    assertThat(run(SeldomTight.class, Map.of()).networks()).isEqualTo(usual);
    assertThat(run(SeldomTight.class, Map.of("seed", "1")).networks())
        .doesNotContainAnyElementsOf(usual);
  }

  @Test
  void tooFewTightResultsFailAWholeRun() {
    assertThat(run(SeldomTight.class, Map.of()).failures())
        .containsExactly("tight 1/4 is less than the share 0.5");
    assertThat(run(SeldomTight.class, Map.of("tries", "3")).failures()).isEmpty();
  }
}
