package org.cmebounds.api;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.verifier.internal.Document;
import org.cmebounds.verifier.internal.DocumentReader;
import org.cmebounds.verifier.internal.Refusal;
import org.cmebounds.verifier.internal.Verifier;

/**
 * A model, claims about its stationary distributions, and witnesses from which a checker proves
 * them without any engine or solver. {@link Options#withCertificate} asks an analysis for one. It
 * is immutable.
 */
public final class Certificate {
  private final Document document;

  Certificate(Document document) {
    this.document = document;
  }

  /**
   * Reads a certificate, and does not check it.
   *
   * @throws ModelException if the file is damaged, or from a newer format
   */
  public static Certificate read(Path file) {
    return new Certificate(DocumentReader.read(file));
  }

  /** Writes the certificate as JSON, and leaves the writer open. */
  public void write(Writer out) throws IOException {
    CertificateWriter.write(document, out);
  }

  /**
   * Checks every claim.
   *
   * @throws ModelException if the certificate is damaged
   */
  public Verification verify() {
    ReactionNetwork network = Verifier.network(document.model());
    try {
      Verifier.verify(network, document);
    } catch (Refusal refusal) {
      return new Verification.Failed(String.valueOf(refusal.getMessage()));
    }
    return new Verification.Proved(
        network, Statements.of(document.claims()), Statements.of(document.assumptions()));
  }

  Document document() {
    return document;
  }
}
