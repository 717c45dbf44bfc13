package org.cmebounds.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.cmebounds.api.Options;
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
  final View analyse(Network network, Options options) {
    if (certificate == null) {
      return bound(network, options);
    }
    try {
      OutputFile.check(certificate, model().file());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    View view = bound(network, options.withCertificate());
    OutputFile.write(certificate, view.result().certificate().orElseThrow()::write);
    return view;
  }
}
