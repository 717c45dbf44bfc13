package org.cmebounds.verifier.internal.file;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.verifier.internal.product.ProductWitness;
import org.cmebounds.verifier.internal.reduction.ReductionWitness;
import org.cmebounds.verifier.internal.symbolic.Assumptions;

/**
 * The content of a certificate file.
 *
 * @param <P> the witnesses of a truncation, which differ between the versions of the format
 * @param model lines of Antimony
 */
public record Document<P>(
    String format,
    int version,
    List<String> model,
    Assumptions assumptions,
    Claims claims,
    Witnesses<P> witnesses) {
  public static final String FORMAT = "cmebounds certificate";
  public static final int VERSION = 2;

  /**
   * The identities go by the indices that the claims use. With a reduction, the other witnesses are
   * about the network that it leaves.
   */
  public record Witnesses<P>(
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<ReductionWitness> reduction,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<ProductWitness> product,
      Optional<Lyapunov> lyapunov,
      List<Sides<Identity>> identities,
      List<P> parts) {}
}
