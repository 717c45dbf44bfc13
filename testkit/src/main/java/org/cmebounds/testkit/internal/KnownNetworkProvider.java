package org.cmebounds.testkit.internal;

import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.providers.ArbitraryProvider;
import net.jqwik.api.providers.TypeUsage;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.KnownNetworks;

/** Lets a property ask for a {@link KnownNetwork} without naming a generator. */
public final class KnownNetworkProvider implements ArbitraryProvider {
  @Override
  public boolean canProvideFor(TypeUsage type) {
    return type.isOfType(KnownNetwork.class);
  }

  @Override
  public Set<Arbitrary<?>> provideFor(TypeUsage type, SubtypeProvider subtypes) {
    return Set.of(KnownNetworks.all());
  }
}
