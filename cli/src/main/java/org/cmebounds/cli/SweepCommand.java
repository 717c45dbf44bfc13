package org.cmebounds.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmebounds.api.Options;
import org.cmebounds.model.ModelException;
import org.cmebounds.report.Report;
import org.cmebounds.study.Sweep;
import org.cmebounds.study.SweepResult;
import org.cmebounds.study.Variation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(name = "sweep", description = "Runs an analysis over the values of one or two parameters.")
final class SweepCommand implements Callable<Integer> {
  /** These say where and how fast a sweep runs, or have a place of their own in its plan. */
  private static final Set<String> NOT_PLANNED =
      Set.of(
          "--store",
          "--shard",
          "--jobs",
          "--time-limit",
          "--export",
          "--vary",
          "--moments",
          "--data",
          "--observe",
          "--where",
          "--decimal-mark");

  @Spec private CommandSpec spec;
  @Mixin private ModelArguments model;

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "NAME=FROM:TO:COUNT",
      converter = VariationConverter.class,
      description = "Even steps, or with :log at the end even ratios, or a list such as k=1,2,5.")
  private List<Variation> variations = new ArrayList<>();

  @Option(
      names = "--of",
      paramLabel = "EXPR",
      description =
          "A quantity, as for 'average'. By default the mean, variance and CV of each species.")
  private List<String> quantities = new ArrayList<>();

  @Option(names = "--moments", description = "Bounds the quantities as 'moments' does.")
  private boolean moments;

  @Mixin private MarginalArguments marginals;
  @Mixin private DataArguments data;

  @Option(
      names = "--store",
      paramLabel = "FOLDER",
      description = "Keeps the finished points there, and takes those that it has already.")
  private @Nullable Path folder;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = ShardConverter.class,
      description = "Computes the I-th of N parts into the store, for 'merge'. I is from 1 to N.")
  private @Nullable Shard shard;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = NumberArguments.Whole.class,
      description = "The points to compute at once. By default one for each core.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = NumberArguments.Time.class,
      description = "For each point: seconds, or such as 500ms, 2m or 1h.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--lyapunov",
      paramLabel = "EXPR",
      description =
          "Checks this polynomial, which may have cases, as the Lyapunov function at each point.")
  private @Nullable String lyapunov;

  @Mixin private MethodArguments method;
  @Mixin private TruncationArguments truncation;
  @Mixin private OutputArguments outputs;

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkUsage();
    outputs.check();
    Sweep sweep = Sweep.of(model.file(), variations);
    SweepResult result;
    try (Messages messages = new Messages(spec)) {
      configure(sweep.listeners(messages::progress, messages::note));
      if (data.isGiven()) {
        sweep.likelihood(data.read(sweep.network(), messages));
      } else if (!marginals.lists().isEmpty()) {
        sweep.marginals(marginals.lists());
      } else if (moments) {
        sweep.moments(quantities);
      } else {
        sweep.average(quantities);
      }
      result = sweep.run();
    }
    result.faults().forEach(fault -> fault.printStackTrace(spec.commandLine().getErr()));
    int status = outputs.write(Report.of(result), model.name(), result.notes());
    if (folder != null && result.storeFailure().isPresent()) {
      throw new ModelException(
          folder + ": not every point was stored (" + result.storeFailure().get() + ")");
    }
    sweep.release();
    return result.faults().isEmpty() ? status : Main.FAULT;
  }

  private void checkUsage() {
    if (Stream.of(moments || !quantities.isEmpty(), !marginals.lists().isEmpty(), data.isGiven())
            .filter(given -> given)
            .count()
        > 1) {
      throw new ModelException(
          "a sweep runs one analysis; choose among --of, --marginal and --data");
    }
    if (shard != null && folder == null) {
      throw new ModelException("--shard needs --store FOLDER, from which 'merge' takes the points");
    }
    for (String name : variations.stream().map(Variation::name).toList()) {
      if (model.sets(name)) {
        throw new ModelException(name + " is given to both --set and --vary; choose one");
      }
    }
  }

  private void configure(Sweep sweep) {
    Options options = truncation.apply(method.apply(Options.defaults()));
    sweep.options(lyapunov == null ? options : options.withLyapunovFunction(lyapunov));
    sweep.jobs(jobs).reader(model.reader()).analyses(method.analyses());
    if (timeLimit != null) {
      sweep.timeLimit(timeLimit);
    }
    if (shard != null) {
      sweep.shard(shard.number(), shard.count());
    }
    if (folder == null) {
      sweep.temporaryStore(Path.of(""), plannedOptions());
    } else {
      sweep.store(folder, plannedOptions());
    }
  }

  /** Every option counts unless it is known not to, so a new one can never mix two sweeps. */
  private Map<String, List<String>> plannedOptions() {
    CommandSpec outputOptions = Objects.requireNonNull(spec.mixins().get("outputs"));
    Map<String, List<String>> planned = new TreeMap<>();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (!NOT_PLANNED.contains(option.longestName())
          && outputOptions.findOption(option.longestName()) == null) {
        planned.put(option.longestName(), words(option.getValue()));
      }
    }
    return planned;
  }

  private static List<String> words(Object value) {
    if (value instanceof Double number) {
      // Double.toString differs between releases of Java.
      return List.of(new BigDecimal(number, new MathContext(15)).stripTrailingZeros().toString());
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).sorted().toList();
    }
    return (value instanceof List<?> list ? list : List.of(value))
        .stream().map(String::valueOf).toList();
  }

  static final class VariationConverter implements ITypeConverter<Variation> {
    @Override
    public Variation convert(String text) {
      try {
        return Variation.parse(text);
      } catch (ModelException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  record Shard(int number, int count) {}

  static final class ShardConverter implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
      int number = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
      if (number < 1 || number > Integer.parseInt(parts.group(2))) {
        throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N");
      }
      return new Shard(number, Integer.parseInt(parts.group(2)));
    }
  }
}
