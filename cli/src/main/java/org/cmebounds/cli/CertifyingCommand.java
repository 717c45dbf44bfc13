package org.cmebounds.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.cmebounds.api.Options;
import org.cmebounds.api.Result;
import org.cmebounds.model.Network;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An analysis that can write a certificate of its bounds. */
abstract class CertifyingCommand extends AnalysisCommand {
  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Also writes the bounds with their proof, for 'verify'.")
  private @Nullable Path certificate;

  abstract View bound(Network network, Options options);

  @Override
  final void checkOutputs(Outputs outputs) throws IOException {
    if (certificate != null) {
      OutputFile.check(certificate, model().file());
    }
  }

  @Override
  final View analyse(Network network, Options options) {
    return bound(network, certificate == null ? options : options.withCertificate());
  }

  @Override
  final void save(Result result) {
    if (certificate != null) {
      OutputFile.write(certificate, result.certificate().orElseThrow()::write);
    }
  }
}
