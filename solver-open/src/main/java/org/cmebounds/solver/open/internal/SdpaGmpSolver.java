package org.cmebounds.solver.open.internal;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.cmebounds.solver.spi.SemidefiniteProgram;
import org.cmebounds.solver.spi.internal.Limit;

/**
 * SDPA in multiple precision, through the executable {@code sdpa_gmp} if there is one, or else the
 * Python package. It gets its data and gives its points in double precision, like any backend.
 */
public final class SdpaGmpSolver extends SdpaFamily {
  private static final int BITS = 320;
  private static final int MAX_ITERATIONS = 500;
  private static final double TOLERANCE = 1e-13;
  private static final WorkerPool WORKERS = new WorkerPool("sdpa-multiprecision");

  private final Optional<SdpaExecutable> executable;

  @Inject
  SdpaGmpSolver() {
    this(Child.find("sdpa_gmp"));
  }

  SdpaGmpSolver(Optional<Path> path) {
    super("sdpa-gmp", 1e20);
    executable =
        path.map(
            found -> new SdpaExecutable(found, MAX_ITERATIONS, TOLERANCE, BITS + " precision\n"));
  }

  @Override
  public Optional<String> whyUnavailable() {
    return executable.isPresent()
        ? Optional.empty()
        : WORKERS.whyUnavailable().map(reason -> "sdpa_gmp is not on the PATH, and " + reason);
  }

  @Override
  Run run(SemidefiniteProgram program, double[] cost, double start, Limit limit)
      throws IOException {
    if (executable.isPresent()) {
      return executable.get().run(program, cost, start, limit);
    }
    Message reply =
        WORKERS.ask(Message.of(program, cost, MAX_ITERATIONS, TOLERANCE, start, BITS), limit);
    return new Run(reply.word(), reply.primal(), reply.dual(), reply.iterations());
  }
}
