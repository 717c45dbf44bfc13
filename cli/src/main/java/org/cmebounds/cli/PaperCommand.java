package org.cmebounds.cli;

import picocli.CommandLine.Command;

@Command(name = "paper", hidden = true)
final class PaperCommand {}
