package pins.script.host;

import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import pins.build.hjb.HjbSolver;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.Diagnostic;
import pins.core.error.PinsException;
import pins.core.solver.GridGuess;
import pins.core.solver.SolverListener;

/** What stands behind a script's {@code HJBSolver}. */
final class HjbHandle implements Handle {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Host host;
  private final HjbSolver solver;

  // Not an inner class: the solver must not keep its handle from being collected.
  private record Listener(Host host) implements SolverListener {
    @Override
    public void log(String line) {
      host.output().print(line);
    }

    @Override
    public void warn(Diagnostic warning) {
      host.warn(warning);
    }
  }

  HjbHandle(Host host, String name) {
    Path library = host.folders().library(name);
    Path file = Files.exists(library) ? library : host.folders().resolve(name);
    if (!Files.exists(file)) {
      throw new PinsException("there is no input file or model " + name);
    }
    this.host = host;
    this.solver = HjbSolver.open(file, new Listener(host));
    CLEANER.register(this, solver::close);
  }

  /** The arguments are this handle, the settings, the data, and perhaps the output folder. */
  @Nullable Object solve(Arguments args) {
    Container data =
        solver
            .ownData()
            .merge(args.map(2, "the data"))
            .with(GridGuess.KEY, args.map(1, "the settings"));
    Optional<Path> output =
        args.has(3)
            ? Optional.of(host.folders().resolve(args.text(3, "the output folder")))
            : Optional.empty();
    try {
      Path here = host.folders().current();
      return solver.solve(new HjbSolver.Job(data, host.tableFolders(), here, output, true)).toMap();
    } catch (PinsException e) {
      throw new PinsException(host.origins().locate(e.diagnostic(), data), e.getCause());
    }
  }

  /** The arguments are this handle, the question, the point, and perhaps the time. */
  @Nullable Object ask(Arguments args) {
    String question = args.text(1, "the question").toUpperCase(Locale.ROOT);
    Value point = args.has(2) ? args.value(2) : new Value.Items(List.of());
    OptionalDouble time =
        args.has(3) ? OptionalDouble.of(args.number(3, "the time")) : OptionalDouble.empty();
    return solver.ask(HjbSolver.Question.valueOf(question), point, time).toPlain();
  }

  @Override
  public void close() {
    solver.close();
  }
}
