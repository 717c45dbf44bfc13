package org.cmebounds.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cmebounds.api.Certificate;
import org.cmebounds.api.CmeBounds;
import org.cmebounds.api.Options;
import org.cmebounds.api.Result;
import org.cmebounds.api.Verification;
import org.cmebounds.model.ModelReader;
import org.cmebounds.model.Network;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The paper's examples: solved as usual, solved with a certificate that is written out, and checked
 * from its file.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
public class CertificateBenchmark {
  /** An example and an analysis; for moments also a quantity and an order. */
  @Param({
    "schloegl-unimodal:moments:X:25",
    "toggle:moments:(P1+P2)^6:14",
    "bursty:moments:cv(P):11",
    "schloegl-bimodal:distribution",
    "toggle:distribution",
    "bursty:distribution",
    "toggle:average",
    "dimer:classes"
  })
  public String problem;

  private final CmeBounds analyses = CmeBounds.create();
  private Network network;
  private String[] parts;
  private Path file;

  @Setup
  public void write() throws IOException {
    parts = problem.split(":", -1);
    network = ModelReader.create().read(Path.of("examples", parts[0] + ".ant"));
    file = Files.createTempFile("certificate", ".json");
    certify();
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public Result solve() {
    return run(Options.defaults());
  }

  @Benchmark
  public void certify() throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      run(Options.defaults().withCertificate()).certificate().orElseThrow().write(out);
    }
  }

  @Benchmark
  public Verification.Proved verify() {
    return (Verification.Proved) Certificate.read(file).verify();
  }

  private Result run(Options options) {
    return switch (parts[1]) {
      case "moments" ->
          analyses.moments(
              network, List.of(parts[2]), options.withOrder(Integer.parseInt(parts[3])));
      case "distribution" -> analyses.distribution(network, options);
      case "average" -> analyses.average(network, List.of(), options);
      default -> analyses.classes(network, network.species(), options);
    };
  }
}
