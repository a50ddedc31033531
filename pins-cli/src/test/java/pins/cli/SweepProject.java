package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/**
 * A model to sweep, and the processes that a test starts on it. Going the distance d in the time T
 * costs T (u^2 + u^4) with u = d/T. The user's code is slow under SLOW. It hangs when hang is 1,
 * crashes when it is -1, and exits when it is -2.
 */
final class SweepProject implements AutoCloseable {
  static final String MODEL = "model/Trek.mpl";

  private final Path folder;
  private final List<ProcessHandle> started = new ArrayList<>();

  SweepProject(Path folder) throws IOException {
    this.folder = folder;
    Files.createDirectories(folder.resolve("model/user-code"));
    Files.writeString(
        folder.resolve(MODEL),
        """
        addUserFunction(g(m)):
        loadDynamicSystem(equations = [diff(x(t), t) = u(t)], states = [x(t)], controls = [u(t)]):
        addBoundaryConditions(initial = [x = 0], final = [x = d]):
        setTarget(lagrange = u(t)^2 + u(t)^4 + g(hang + x(t)/1000)):
        generateOCProblem("Trek", parameters = [d = 1, hang = 0], mesh = [length = 1, n = 8]):
        """);
    Files.writeString(folder.resolve("model/pace.h"), "#define PAUSE_MICROSECONDS 100\n");
    Files.writeString(
        folder.resolve("model/user-code/g.c"),
        """
        #include "../pace.h"
        #include <stdlib.h>
        #include <unistd.h>
        double g(double m) {
          if (getenv("SLOW")) usleep(PAUSE_MICROSECONDS);
          if (m > 0.5) sleep(600);
          if (m < -1.5) _exit(9);
          if (m < -0.5) return *(volatile double *)8;
          return 0;
        }
        double g_D(double m) { return 0 * m; }
        double g_DD(double m) { return 0 * m; }
        """);
  }

  static double cost(double distance, double time) {
    return time * (Math.pow(distance / time, 2) + Math.pow(distance / time, 4));
  }

  /** Runs {@code pins sweep} on the model in this process. */
  Outcome sweep(String arguments) {
    return Outcome.of(folder, ("sweep " + MODEL + " " + arguments).split(" ", -1));
  }

  /** Returns a command that starts a class. */
  static List<String> java(String classPath, String main, String arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", classPath, "--enable-native-access=ALL-UNNAMED"));
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", main));
    command.addAll(List.of(arguments.split(" ", -1)));
    return command;
  }

  static List<String> command(String arguments) {
    String classPath = System.getProperty("java.class.path");
    return java(classPath, Main.class.getName(), "sweep " + MODEL + " " + arguments);
  }

  /** Starts a process whose output goes to a file in the folder. */
  Process start(String log, Map<String, String> environment, List<String> command)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    Process process =
        builder.redirectErrorStream(true).redirectOutput(folder.resolve(log).toFile()).start();
    started.add(process.toHandle());
    return process;
  }

  String read(String file) throws IOException {
    return Files.exists(folder.resolve(file)) ? Files.readString(folder.resolve(file)) : "";
  }

  List<String> rows(String output) throws IOException {
    return read(output + "/summary.csv").lines().skip(1).toList();
  }

  /** Waits for something that a process will bring about, unless it ends first. */
  void await(Process process, String log, Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(process.waitFor(10, TimeUnit.MILLISECONDS)).as(read(log)).isFalse();
    }
  }

  /** Kills a process and all that it has started. */
  static void kill(ProcessHandle process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() {
    started.reversed().forEach(SweepProject::kill);
  }
}
