package org.cmebounds.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cmebounds.model.ModelException;

/** Reads a file as editors and spreadsheets save it. */
final class TextFile {
  private static final int MAX_MEGABYTES = 256;

  /** The first bytes of each encoding that a mark or an ASCII letter gives away, in hexadecimal. */
  private static final List<Map.Entry<String, String>> WIDE =
      List.of(
          Map.entry("0000....", "UTF-32BE"),
          Map.entry("....0000", "UTF-32LE"),
          Map.entry("(feff|00..)....", "UTF-16BE"),
          Map.entry("(fffe|..00)....", "UTF-16LE"));

  private TextFile() {}

  /**
   * Returns text in UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252.
   *
   * @param format what the file should hold, for messages
   */
  static String read(Path file, String format) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
    } catch (IOException e) {
      throw new ModelException(file + ": cannot read it (" + reason(e) + ")");
    }
    if (bytes.length > MAX_MEGABYTES << 20) {
      throw new ModelException(file + ": the file is larger than " + MAX_MEGABYTES + " MB");
    }
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    String text = decode(bytes, start).replaceFirst("^(\uFEFF|ï»¿)+", "");
    if (start.matches("504b0304|d0cf11e0|1f8b....") || text.indexOf(0) >= 0) {
      throw new ModelException(
          file + ": this is a workbook, an archive or another binary file; save it as " + format);
    }
    if (text.isBlank()) {
      throw new ModelException(file + ": the file is empty");
    }
    return text;
  }

  /** Returns why a file could not be used, in a few words. */
  static String reason(IOException e) {
    if (e instanceof NoSuchFileException || e instanceof AccessDeniedException) {
      return e instanceof NoSuchFileException ? "there is no such file" : "permission denied";
    }
    return Objects.requireNonNullElse(
        e instanceof FileSystemException named ? named.getReason() : e.getMessage(),
        e.getClass().getSimpleName());
  }

  private static String decode(byte[] bytes, String start) {
    for (Map.Entry<String, String> wide : WIDE) {
      if (start.matches(wide.getKey())) {
        return new String(bytes, Charset.forName(wide.getValue()));
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
