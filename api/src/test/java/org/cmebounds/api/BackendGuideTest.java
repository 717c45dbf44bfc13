package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cmebounds.model.Interval;
import org.cmebounds.testkit.Campaign;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.Law;
import org.cmebounds.testkit.Tally;

/** The example of docs/testing.md. */
@Campaign
class BackendGuideTest {
  private static final CmeBounds CME =
      CmeBounds.create(CmeBoundsModule.create().withSdpSolver("builtin"));

  @Property(tries = 10)
  void theMeanIsBounded(@ForAll KnownNetwork known) {
    MomentBounds result =
        CME.moments(known.network(), List.of("A"), Options.defaults().withOrder(4));
    Interval mean = result.bounds().get(0).interval();
    for (Law law : known.laws()) {
      assertThat(law.value("A").orElseThrow().fits(mean)).isTrue();
    }
    Tally.count("finite", Double.isFinite(mean.width()), 0.5);
  }
}
