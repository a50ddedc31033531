package pins.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.format.JsonData;
import pins.core.report.Reports;
import pins.core.solution.ResultFormat;
import pins.core.solution.Solution;
import pins.core.solver.ModelLines;

/** Goes from a project or a model to a result file. */
@Command(
    description = "Build and solve a project or a model, and write the result file.",
    sortOptions = false)
final class SolveCommand implements PinsCommand.Action {
  @Parameters(
      paramLabel = "TARGET",
      arity = "0..1",
      description = "A project folder or a model file. Default: the current folder.")
  private Path target = Path.of(".");

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Merge a Ruby, Lua, JavaScript, YAML or JSON file over the data.")
  private List<Path> dataFiles = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Set one value last, as in Mesh.segments.0.n=500.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private KeyOptions keys = new KeyOptions();

  @Option(names = "--from-model", description = "Build a project's model instead of its ocp-src/.")
  private boolean fromModel;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "The result file, or a .csv or .json export. Default: NAME_OCP_result.txt, in a project's data/.")
  private @Nullable Path output;

  @Option(
      names = "--report",
      arity = "0..1",
      paramLabel = "FILE.html",
      parameterConsumer = PageName.class,
      description = "Also write a report. Default: beside the result file.")
  private @Nullable String report;

  @Option(names = "--json", description = "Print one JSON object, and all else on standard error.")
  private boolean json;

  @Override
  public int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    Solution solution = json ? solveForJson(invocation) : solve(invocation, terminal);
    if (solution.converged()) {
      return ExitCode.DONE;
    }
    Path path = invocation.resolve(target).toAbsolutePath();
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
    terminal.error(ModelLines.quote(solution.model() + ": " + solution.message(), List.of(folder)));
    return ExitCode.NOT_CONVERGED;
  }

  private Solution solveForJson(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    try {
      Solution solution = terminal.guardingOutput(() -> solve(invocation, terminal.errorOnly()));
      Map<String, @Nullable Object> summary = solution.summary();
      if (!solution.assessment().trajectories().isEmpty()) {
        summary.put("trajectory_sensitivity", solution.assessment().trajectoriesByName());
      }
      terminal.print(JsonData.dump(Value.of(summary)));
      return solution;
    } catch (RuntimeException | Error e) {
      Map<String, Object> failure = new LinkedHashMap<>();
      failure.put("converged", false);
      failure.put("error", Failure.of(e).diagnostic().summary());
      terminal.print(JsonData.dump(Value.of(failure)));
      throw e;
    }
  }

  private Solution solve(Invocation invocation, Terminal terminal) {
    List<Assignment> changes =
        new ArrayList<>(assignments.stream().map(Assignment::parse).toList());
    changes.addAll(keys.assignments(invocation));
    List<Path> data = dataFiles.stream().map(f -> invocation.existing(f, "data file")).toList();
    Path path = invocation.existing(target, "project or model");
    HeldBuildLog log = new HeldBuildLog(terminal);
    Target built =
        log.during(builder ->
            Files.isDirectory(path)
                ? Target.ofProject(builder, path, data, fromModel)
                : Target.ofModel(
                    builder, requireModel(path), data, invocation.resolve(Path.of(""))));
    Path chosen = output == null ? null : invocation.resolve(output);
    if (chosen != null) {
      requireFree(chosen, built);
    }
    SolveJob job = new SolveJob(built, changes, invocation.directory());
    Container given = job.data();
    boolean silent = SolveJob.isSilent(given);
    if (!silent) {
      log.release();
    }
    Solution solution = job.run(given, terminal);
    Path result = chosen == null ? built.resultFile(solution.converged()) : chosen;
    ResultFormat.save(solution, result, "");
    Consumer<Path> wrote = silent ? _ -> {} : terminal::wrote;
    wrote.accept(result);
    if (report != null) {
      Path page = report.isEmpty() ? Reports.pageOf(result) : invocation.resolve(Path.of(report));
      if (page.normalize().equals(result.normalize())) {
        throw new PinsException("the report would overwrite the result, " + result);
      }
      Reports.write(solution, page);
      wrote.accept(page);
    }
    return solution;
  }

  private static Path requireModel(Path file) {
    if (file.toString().matches(".*\\.(rb|lua|js|ya?ml|json)")) {
      throw new UsageException(
          file + " is not a model or a project folder",
          "run a script with 'pins SCRIPT', and give a data file with --data");
    }
    return file;
  }

  // Checked before the solve, which may be long.
  private static void requireFree(Path result, Target built) {
    if (Files.isDirectory(result)) {
      throw new PinsException("cannot write " + result + ": it is a folder");
    }
    if (built.reads(result)) {
      throw new PinsException("the result would overwrite " + result + ", which this solve reads");
    }
  }
}
