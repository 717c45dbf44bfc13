package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cmebounds.model.ModelException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "merge",
    description = "Joins the stored shards of a sweep, and prints its results.")
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FOLDER", description = "A folder of 'sweep --store'.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--store",
      paramLabel = "FOLDER",
      description = "Also gathers the points there, where 'sweep' can go on from them.")
  private @Nullable Path target;

  @Mixin private Outputs outputs;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    outputs.check();
    List<SweepStore> stores = new ArrayList<>(folders.stream().map(SweepStore::open).toList());
    SweepPlan plan = stores.get(0).plan();
    stores.forEach(store -> store.require(plan));
    SweepStore gathered = target == null ? null : claim(target, plan);
    if (gathered != null) {
      stores.add(gathered);
    }
    List<SweepPoint> points = new ArrayList<>();
    for (int index : Shard.ALL.indices(plan.grid())) {
      Optional<SweepPoint> point =
          stores.stream()
              .flatMap(
                  store -> store.load(index, damage -> err.println("note: " + damage)).stream())
              .reduce(SweepPoint::better);
      if (gathered != null && point.isPresent()) {
        try {
          gathered.save(point.get());
        } catch (IOException e) {
          throw unwritable(gathered.folder(), e);
        }
      }
      points.add(point.orElseGet(() -> SweepPoint.failed(index, "no store has this point")));
    }
    return new SweepView(plan, points).write(outputs, err);
  }

  /** Opens or starts the store that {@code --store} names. */
  static SweepStore claim(Path folder, SweepPlan plan) {
    try {
      return SweepStore.claim(folder, plan);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  private static ModelException unwritable(Path folder, IOException e) {
    return new ModelException(
        folder
            + ": cannot store a sweep there ("
            + (Files.isRegularFile(folder) ? "it is a file, not a folder" : TextFile.reason(e))
            + ")");
  }
}
