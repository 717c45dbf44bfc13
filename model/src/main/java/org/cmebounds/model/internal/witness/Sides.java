package org.cmebounds.model.internal.witness;

import java.util.Optional;

/** Witnesses for a lower bound on ⟨f⟩, and for an upper one, which is a lower bound on ⟨−f⟩. */
public record Sides<T>(Optional<T> lower, Optional<T> upper) {}
