package org.cmebounds.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Every count-th point of a grid, which spreads the costly end of a range over all shards. */
record Shard(int number, int count) {
  static final Shard ALL = new Shard(1, 1);

  List<Integer> indices(Grid grid) {
    return IntStream.range(0, grid.size())
        .filter(index -> index % count == number - 1)
        .boxed()
        .toList();
  }

  static final class Converter implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
      if (parts.matches()) {
        Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        if (shard.number >= 1 && shard.number <= shard.count) {
          return shard;
        }
      }
      throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N");
    }
  }
}
