/**
 * The witnesses in a certificate: plain values that the engines propose and the verifier checks.
 * Functions and fractions are text in the model language.
 *
 * <p>The names of the records' components are the keys of the file format, so they cannot change.
 * docs/certificates.md says what each witness must satisfy.
 */
@NullMarked
package org.cmebounds.model.internal.witness;

import org.jspecify.annotations.NullMarked;
