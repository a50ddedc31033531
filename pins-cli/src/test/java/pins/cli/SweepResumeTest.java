package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sweep that is stopped in any way ends with the summary of one that never was. */
@Timeout(300)
class SweepResumeTest {
  @TempDir Path folder;

  private static void assertResumes(SweepProject project, String cases) throws IOException {
    List<String> before = project.rows("out");

    Outcome resumed = project.sweep(cases + " -o out --json").succeeded();

    assertThat(before).isNotEmpty();
    assertThat(resumed.number("resumed")).isGreaterThanOrEqualTo(before.size());
    assertThat(resumed.number("solved")).isPositive();
    assertThat(project.rows("out")).isEqualTo(project.rows("whole"));
    assertThat(Set.copyOf(project.rows("out")).containsAll(before)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"KILL,137", "INT,130"})
  void resumesAfterASignal(String signal, int exitCode) throws Exception {
    // Two long batches, so that the signal comes in the middle of both.
    String cases = "--vary d=1:3:2000 --batch 1000";
    try (SweepProject project = new SweepProject(folder)) {
      project.sweep(cases + " -o whole").succeeded();
      Process slow =
          project.start("log", Map.of("SLOW", "1"), SweepProject.command(cases + " -o out"));
      project.await(slow, "log", () -> !project.rows("out").isEmpty());

      project.sweep(cases + " -o out").failed(1, "another sweep is running");
      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + slow.pid()).start().waitFor();

      assertThat(slow.waitFor()).as(project.read("log")).isEqualTo(exitCode);
      assertResumes(project, cases);
    }
  }

  @ParameterizedTest
  @CsvSource({"-1,1,native code crashed (SIGSEGV)", "-2,3,the process died 3 times"})
  void getsPastACaseThatEndsTheProcess(int fault, int deaths, String message) throws Exception {
    Files.writeString(folder.resolve("c.csv"), "d,hang\n1,0\n2,0\n3," + fault + "\n4,0\n5,0\n");
    String cases = "--cases c.csv --batch 2 -j 2 -o out";
    try (SweepProject project = new SweepProject(folder)) {
      List<String> command = SweepProject.command(cases);
      command.addAll(1, List.of("-XX:ErrorFile=crash.log", "-XX:-CreateCoredumpOnCrash"));
      for (int i = 0; i < deaths; i++) {
        Process doomed = project.start("log", Map.of("PINS_CRASH_LOG", "crash.log"), command);
        assertThat(doomed.waitFor()).as(project.read("log")).isIn(1, 9);
      }

      assertThat(project.start("log", Map.of(), command).waitFor()).isEqualTo(3);

      List<String> rows = project.rows("out");
      assertThat(rows).hasSize(5).filteredOn(row -> row.contains("converged in")).hasSize(4);
      assertThat(rows.get(2)).contains(message);
    }
  }

  @Test
  void resumesAfterTheFilesCouldGrowNoMore() throws Exception {
    String cases = "--vary d=1:3:20000";
    try (SweepProject project = new SweepProject(folder)) {
      project.sweep(cases + " -o whole").succeeded();
      List<String> limited =
          new ArrayList<>(List.of("bash", "-c", "ulimit -f 1000 && exec \"$@\"", "bash"));
      limited.addAll(SweepProject.command(cases + " -o out"));

      assertThat(project.start("log", Map.of(), limited).waitFor()).isEqualTo(1);

      assertThat(project.read("log")).contains("cannot write out/", "the same command goes on");
      assertResumes(project, cases);
    }
  }
}
