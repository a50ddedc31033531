package pins.cli;

import java.nio.file.Path;
import java.util.Optional;
import pins.build.BuildOptions;
import pins.build.Builder;
import pins.build.Library;

/** Builds a project's libraries. */
final class BuildCommand implements PinsCommand.Action {
  private Path project = Path.of(".");
  private boolean force;
  private boolean fromModel;

  @Override
  public void describe(Syntax syntax) {
    syntax.summary("Compile a project into a shared and a static library in lib/.");
    syntax.optionalOperand(
        "PROJECT",
        Path.class,
        path -> project = path,
        "The project folder. Default: the current one.");
    syntax.flag("-f --force", on -> force = on, "Compile even what is up to date.");
    syntax.flag("--from-model", on -> fromModel = on, "Build the model, and leave ocp-src/ alone.");
  }

  @Override
  public int run(Invocation invocation) {
    Library library =
        Builder.current(new Progress(invocation.terminal()))
            .build(
                invocation.existing(project, "project"),
                new BuildOptions(Optional.empty(), force, fromModel));
    invocation.terminal().print(library.name() + " is built: " + Terminal.shown(library.shared()));
    return ExitCode.DONE;
  }
}
