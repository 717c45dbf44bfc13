package org.cmebounds.cli;

import picocli.CommandLine.Command;

@Command(name = "likelihood", hidden = true)
final class LikelihoodCommand {}
