package pins.core.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pins.core.Locations;
import pins.core.error.Diagnostic;

/** Builds echo_library.c, and hears what it says. */
class EchoLibrary implements SolverListener {
  final List<String> lines = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  static Path build(Path folder, String name, String... options)
      throws IOException, InterruptedException {
    Path checkout = Path.of(System.getProperty("pins.checkout"));
    Path library = folder.resolve("lib" + name + "." + Locations.sharedLibraryExtension());
    List<String> command = new ArrayList<>(List.of("cc", "-shared", "-fPIC"));
    command.add("-I" + checkout.resolve("pins-runtime/src/main/c/include"));
    command.add(checkout + "/pins-core/src/test/resources/pins/core/solver/echo_library.c");
    command.addAll(List.of("-o", library.toString()));
    command.addAll(List.of(options));
    if (Locations.isMac()) {
      command.add("-Wl,-undefined,dynamic_lookup");
    }
    Process compiler = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(compiler.getInputStream().readAllBytes(), UTF_8);
    assertThat(compiler.waitFor()).as(output).isZero();
    return library;
  }

  @Override
  public void log(String line) {
    lines.add(line);
  }

  @Override
  public void warn(Diagnostic warning) {
    warnings.add(warning.summary());
  }
}
