package pins.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, crashes, streams and loaded classes. */
class ProcessTest {
  private static final String MODEL =
      """
      addUserFunction(g(m)):
      loadDynamicSystem(equations = [diff(x(t), t) = u(t)], states = [x(t)], controls = [u(t)]):
      addBoundaryConditions(initial = [x], final = [x]):
      setTarget(lagrange = u(t)^2 + u(t)^4 + g(mode + x(t)/100)):
      generateOCProblem("Wild", parameters = [x_i = 0, x_f = 1, mode = 0], mesh = [length = 1, n = 8]):
      """;
  private static final String USER_CODE =
      """
      #include <poll.h>
      #include <stdio.h>
      #include <stdlib.h>
      __attribute__((noinline)) static void misbehave(int mode) {
        static int calls;
        if (calls++ == 0) printf("from C\\n");
        if (mode == 1) { puts("waiting"); fflush(stdout); poll(NULL, 0, 50); }
        if (mode == 2) *(volatile int *)(size_t)mode = 0;
        if (mode == 3) abort();
      }
      double g(double m) { misbehave((int)(m + 0.5)); return 0; }
      double g_D(double m) { return 0 * m; }
      double g_DD(double m) { return 0 * m; }
      """;

  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;

  @BeforeEach
  void makeProject() throws IOException {
    Files.createDirectories(folder.resolve("model/user-code"));
    Files.writeString(folder.resolve("model/Wild.mpl"), MODEL);
    Files.writeString(folder.resolve("model/user-code/g.c"), USER_CODE);
    Files.writeString(folder.resolve("r.txt"), "earlier");
  }

  @AfterEach
  void stopProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  private Process start(String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-Xlog:class+load:file=classes.log", "-XX:-CreateCoredumpOnCrash"));
    command.addAll(List.of("-XX:ErrorFile=crash.log", "-XX:OnError=sh \"$PINS_CRASH_REPORTER\""));
    command.add(Main.class.getName());
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("PINS_CRASH_LOG", "crash.log");
    builder
        .environment()
        .put("PINS_CRASH_REPORTER", Outcome.CHECKOUT + "/scripts/lib/report-crash.sh");
    started.add(builder.redirectError(folder.resolve("err.log").toFile()).start());
    return started.getLast();
  }

  private Process solve(int mode, String... more) throws IOException {
    List<String> args = new ArrayList<>(List.of("solve", "model/Wild.mpl", "-o", "r.txt"));
    args.add("--set=Parameters.mode=" + mode);
    args.addAll(List.of(more));
    return start(args.toArray(String[]::new));
  }

  private Outcome finish(Process process) throws IOException, InterruptedException {
    String out = process.inputReader(UTF_8).lines().collect(Collectors.joining("\n"));
    return new Outcome(process.waitFor(), out, Files.readString(folder.resolve("err.log")));
  }

  private String loadedClasses() throws IOException {
    return Files.readString(folder.resolve("classes.log"));
  }

  @Test
  void ctrlCEndsSolveAndKeepsTheEarlierResult() throws Exception {
    Process process = solve(1);
    BufferedReader out = process.inputReader(UTF_8);
    assertThat(out.lines().anyMatch("waiting"::equals)).isTrue();
    new ProcessBuilder("kill", "-INT", Long.toString(process.pid())).start().waitFor();

    finish(process).failed(130, "interrupted");
    assertThat(folder.resolve("r.txt")).hasContent("earlier");
  }

  @Test
  void crashNamesLibraryAndFunctionAndKeepsTheEarlierResult() throws Exception {
    finish(solve(2)).failed(1, "in libWild.", "misbehave", "SIGSEGV");
    finish(solve(3)).failed(1, "in libWild.", "misbehave", "SIGABRT");
    assertThat(folder.resolve("r.txt")).hasContent("earlier");
  }

  @Test
  void jsonIsAloneOnStandardOutputAndLuaDataStartsNoRuby() throws Exception {
    Files.writeString(folder.resolve("d.lua"), "print('from Lua') content = { InfoLevel = 4 }");
    Outcome outcome = finish(solve(0, "--json", "--data", "d.lua")).succeeded();

    assertThat(outcome.number("nodes")).isEqualTo(9);
    assertThat(outcome.err()).containsSubsequence("from Lua", "from C", "wrote r.txt");
    assertThat(loadedClasses()).contains("org.luaj").doesNotContain("org.jruby.Ruby ");
  }

  @Test
  void threadThatScriptLeavesBehindDoesNotHoldTheProcess() throws Exception {
    // A timer's thread is no daemon, and waits for tasks for as long as the timer is reachable.
    String code = "java.lang.System.properties.put('timer', java.util.Timer.new); print 'started'";

    assertThat(finish(start("-e", code)).succeeded().out()).isEqualTo("started");
  }

  @Test
  void scriptOnStandardInputGetsItsArgumentsAndExitCodeWithoutPicocli() throws Exception {
    Process process = start("-", "--help", "-C", "@x");
    try (OutputStream in = process.getOutputStream()) {
      in.write("puts ARGV.join('|')\nexit 7\n".getBytes(UTF_8));
    }
    Outcome outcome = finish(process);

    assertThat(outcome.out()).isEqualTo("--help|-C|@x");
    assertThat(outcome.code()).isEqualTo(7);
    assertThat(loadedClasses()).doesNotContain("picocli.CommandLine ");
  }
}
