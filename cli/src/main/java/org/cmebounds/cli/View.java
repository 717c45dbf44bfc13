package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.cmebounds.api.Guarantee;
import org.cmebounds.api.Result;

/** The result of an analysis in each of the output formats. */
interface View extends Presentation {
  Result result();

  /** Writes the keys that are this analysis's own. */
  void json(Json json) throws IOException;

  @Override
  default void printJson(PrintWriter out) throws IOException {
    Json.write(out, this);
  }

  @Override
  default boolean isCertified() {
    return result().guarantee() == Guarantee.CERTIFIED;
  }

  @Override
  default String statement() {
    return isCertified()
        ? "Certified: these bounds hold for every stationary distribution of the model, proved with"
            + " rounding counted and nothing assumed."
        : "Conditional: these bounds are proved, with rounding counted, if "
            + String.join(", and if ", result().assumptions())
            + ".";
  }

  @Override
  default List<String> notes() {
    return Stream.concat(
            result().targetReached()
                ? Stream.empty()
                : Stream.of("the target was not reached; any bounds shown still hold"),
            result().notes().stream())
        .toList();
  }

  /** Prints what the result rests on. */
  default void guarantee(PrintWriter out) {
    if (isCertified()) {
      out.println("Certified: proved with rounding counted and nothing assumed.");
    } else {
      out.println("Conditional: proved with rounding counted, if");
      result().assumptions().forEach(assumption -> out.println("  - " + assumption));
    }
  }
}
