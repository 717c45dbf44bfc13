package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report in Chromium, and looks at what it painted. */
class BrowserTest {
  @TempDir Path folder;

  private static Optional<Path> browser() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(bin -> Stream.of("chromium", "google-chrome").map(name -> Path.of(bin, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  @Test
  void aReportIsPaintedWithNoNetworkAndItsTextStaysText() throws IOException, InterruptedException {
    assumeTrue(browser().isPresent(), "neither chromium nor google-chrome is on the PATH");
    Path model = Files.copy(Path.of(Run.example("toggle")), folder.resolve("<marquee>toggle.ant"));
    Path page = folder.resolve("report.html");
    assertThat(
            Run.of(
                    "distribution",
                    model.toString(),
                    "--overlay-simulation",
                    "--report",
                    page.toString())
                .status())
        .isZero();

    Path picture = folder.resolve("report.png");
    Path dom = folder.resolve("dom.html");
    Path log = folder.resolve("log.txt");
    Process process =
        new ProcessBuilder(
                browser().orElseThrow().toString(),
                "--headless",
                // Its sandbox refuses to start for root, as whom CI runs.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--force-color-profile=srgb",
                "--window-size=1020,2000",
                "--screenshot=" + picture,
                "--dump-dom",
                page.toUri().toString())
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the browser ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }

    assertThat(Files.readString(log))
        .as("the page's errors and blocked requests")
        .doesNotContain(":CONSOLE");
    assertThat(Files.readString(dom))
        .contains("&lt;marquee&gt;toggle.ant", "</footer>")
        .doesNotContain("<marquee");
    BufferedImage image = ImageIO.read(picture.toFile());
    assertThat(pixelsNear(image, 0x440154))
        .as("unlikely states in the heat maps")
        .isGreaterThan(100_000);
    assertThat(pixelsNear(image, 0xfde725)).as("the modes").isGreaterThan(200);
    assertThat(pixelsNear(image, 0x0072b2)).as("the bounds on the marginals").isGreaterThan(600);
    assertThat(pixelsNear(image, 0xd55e00)).as("the simulation").isGreaterThan(600);
  }

  private static long pixelsNear(BufferedImage image, int colour) {
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .filter(
            pixel ->
                IntStream.of(0, 8, 16)
                    .allMatch(
                        shift ->
                            Math.abs(((pixel >> shift) & 255) - ((colour >> shift) & 255)) < 24))
        .count();
  }
}
