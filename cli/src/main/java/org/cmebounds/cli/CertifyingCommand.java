package org.cmebounds.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cmebounds.api.AverageMethod;
import org.cmebounds.api.CmeBounds;
import org.cmebounds.api.LikelihoodBounds;
import org.cmebounds.api.Options;
import org.cmebounds.api.Result;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.Network;
import org.cmebounds.report.Report;
import org.cmebounds.study.CellData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The analyses that can write a certificate of their bounds. */
abstract class CertifyingCommand extends AnalysisCommand {
  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Also writes the bounds with their proof, for 'verify'.")
  private @Nullable Path certificate;

  @Mixin private MethodArguments method;

  abstract Answer bound(CmeBounds analyses, Network network, Options options, Messages messages);

  @Override
  final void checkOutputs(OutputArguments outputs) throws IOException {
    if (certificate != null) {
      OutputFile.check(certificate);
      OutputFile.checkDistinct(certificate, model.file(), "the model");
    }
  }

  @Override
  final Answer analyse(Network network, Options options, Messages messages) {
    Options chosen = method.apply(certificate == null ? options : options.withCertificate());
    return bound(method.analyses(), network, chosen, messages);
  }

  @Override
  final void save(Result result) {
    if (certificate != null) {
      OutputFile.write(
          certificate,
          result
                  .certificate()
                  .orElseThrow(
                      () ->
                          new ModelException(
                              "the direct formulation has no certificate; use the reduced one"))
              ::write);
    }
  }

  @Command(name = "moments", description = "Bounds moments by semidefinite programming.")
  static final class Moments extends CertifyingCommand {
    @Option(
        names = "--of",
        paramLabel = "EXPR",
        description =
            "A polynomial, variance(X), cv(X), skewness(X) or covariance(X,Y). By default the mean,"
                + " variance and CV of each species.")
    private List<String> quantities = new ArrayList<>();

    @Override
    Answer bound(CmeBounds analyses, Network network, Options options, Messages messages) {
      return new Answer(network, analyses.moments(network, quantities, options));
    }
  }

  @Command(name = "distribution", description = "Bounds the probability of each state.")
  static final class Distribution extends CertifyingCommand {
    @Option(
        names = "--marginal",
        paramLabel = "SPECIES",
        split = "\\s*,\\s*",
        splitSynopsisLabel = ",",
        description = "Bounds the distribution of these species alone.")
    private List<String> marginal = new ArrayList<>();

    @Mixin private TruncationArguments truncation;

    @Override
    Answer bound(CmeBounds analyses, Network network, Options options, Messages messages) {
      return new Answer(
          network,
          analyses.marginal(
              network,
              marginal.isEmpty() ? network.species() : marginal,
              truncation.apply(options)));
    }
  }

  @Command(name = "average", description = "Bounds averages, by the method that closes them.")
  static final class Average extends CertifyingCommand {
    @Option(
        names = "--of",
        paramLabel = "EXPR",
        description =
            "An expression, a condition such as 'X >= 50', variance(X), cv(X), skewness(X) or"
                + " covariance(X,Y). By default the mean, variance and CV of each species.")
    private List<String> quantities = new ArrayList<>();

    @Option(
        names = "--method",
        paramLabel = "auto|relaxation|truncation",
        description = "Where the bounds come from (default auto: whichever closes them, or both).")
    private AverageMethod source = AverageMethod.AUTO;

    @Mixin private TruncationArguments truncation;

    @Override
    Answer bound(CmeBounds analyses, Network network, Options options, Messages messages) {
      Options chosen = truncation.apply(options.withMethod(source));
      return new Answer(network, analyses.average(network, quantities, chosen));
    }
  }

  @Command(
      name = "classes",
      description = "Finds the closed classes and bounds each ergodic distribution.")
  static final class Classes extends CertifyingCommand {
    @Option(
        names = "--marginal",
        paramLabel = "SPECIES",
        split = "\\s*,\\s*",
        splitSynopsisLabel = ",",
        description = "Bounds the distributions of these species alone.")
    private List<String> marginal = new ArrayList<>();

    @Mixin private TruncationArguments truncation;

    @Override
    Answer bound(CmeBounds analyses, Network network, Options options, Messages messages) {
      return new Answer(
          network,
          analyses.classes(
              network,
              marginal.isEmpty() ? network.species() : marginal,
              truncation.apply(options)));
    }
  }

  @Command(
      name = "likelihood",
      description = "Bounds the log-likelihood of counts in single cells.")
  static final class Likelihood extends CertifyingCommand {
    @Mixin private DataArguments data;
    @Mixin private TruncationArguments truncation;

    @Override
    Answer bound(CmeBounds analyses, Network network, Options base, Messages messages) {
      CellData cells = data.read(network, messages);
      Options options = truncation.apply(base);
      LikelihoodBounds bounds = analyses.likelihood(network, cells.tally(), options);
      return new Answer(bounds, Report.of(network, bounds, cells, analyses, options));
    }
  }
}
