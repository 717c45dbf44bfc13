package org.cmebounds.solver.open.internal;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.cmebounds.solver.spi.SemidefiniteProgram;
import org.cmebounds.solver.spi.internal.Limit;

/** SDPA in double precision, through its executable. */
public final class SdpaSolver extends SdpaFamily {
  private static final String MISSING =
      "sdpa is not on the PATH; on Debian or Ubuntu, run 'apt-get install sdpa'";

  // Left alone, it prints four digits.
  private static final String FORMATS =
      "%+.17e xPrint\nNOPRINT XPrint\n%+.17e YPrint\n%+.17e infPrint\n";

  private final Optional<SdpaExecutable> executable;

  @Inject
  SdpaSolver() {
    this(Child.find("sdpa"));
  }

  SdpaSolver(Optional<Path> path) {
    super("sdpa", 1e4);
    executable = path.map(found -> new SdpaExecutable(found, 200, 1e-8, FORMATS));
  }

  @Override
  public Optional<String> whyUnavailable() {
    return executable.isPresent() ? Optional.empty() : Optional.of(MISSING);
  }

  @Override
  Run run(SemidefiniteProgram program, double[] cost, double start, Limit limit)
      throws IOException {
    return executable.orElseThrow(() -> new IOException(MISSING)).run(program, cost, start, limit);
  }
}
