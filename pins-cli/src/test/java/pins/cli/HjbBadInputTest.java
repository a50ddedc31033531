package pins.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HjbBadInputTest {
  @TempDir Path folder;

  private Map<Path, String> output() throws IOException {
    Map<Path, String> texts = new HashMap<>();
    try (Stream<Path> files = Files.list(folder.resolve("OUTPUT"))) {
      for (Path file : files.toList()) {
        texts.put(file, Files.readString(file));
      }
    }
    return texts;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MESH=5                      | MESH must be 0 or 1, not 5            | --set MESH
          ND=100                      | DT breaks the CFL condition           | faulty.h:6:14
          DT=0 CFL=1.5                | CFL must be above 0 and at most 1     | --set CFL
          DT=1e-9                     | takes 2e+09 steps                     | --set DT
          XMIN=2                      | XMIN is 2 at index 0                  | --set XMIN
          ND=[1,2]                    | ND has 2 values where 1 are needed    | --set ND
          ND=2.5                      | ND must be a whole number             | --set ND
          OBSTACEL=1                  | unknown setting 'OBSTACEL'            | 'OBSTACLE'
          TYPE_SCHEME=ENO3            | TYPE_SCHEME is 'ENO3'                 | --set TYPE_SCHEME
          OPTIM=MAXMIN                | OPTIM must be MINIMUM or MAXIMUM      | one player
          COMMANDS=0                  | needs the function Hnum               | --set COMMANDS
          METHOD=MSL TYPE_SCHEME=STA  | EPSILON must be positive              | faulty.h
          SAVE_VALUE_FINAL=1          | needs VALUE_PB = 1                    | SAVE_VALUE_FINAL
          FILE_PREFIX=../up           | FILE_PREFIX must not hold a slash     | --set FILE_PREFIX
          SAVE_VF_FINAL_ONSET=1       | X_user.dat, which cannot be read      | SAVE_VF_FINAL_ONSET
          P_INTERMEDIATE=2            | v0 gives NaN at x = (0.7)             | faulty.h:12:8
          P_INTERMEDIATE=3            | dynamics gives NaN at x = (0.7), t = 0.55 | faulty.h:13:6
          P_INTERMEDIATE=4            | distributed_cost gives NaN at x = (0.7)   | faulty.h:14:8
          P_INTERMEDIATE=5 OBSTACLE=1 | g_obstacle gives NaN at x = (0.7)     | faulty.h:15:8
          P_INTERMEDIATE=6            | the problem's code called abort       | faulty.h
          """)
  void faultIsNamedAndEarlierOutputStaysWhole(String settings, String message, String place)
      throws IOException {
    HjbRun run = new HjbRun(folder);
    run.of("faulty.h", "SAVE_VF_ALL=1").succeeded();
    Map<Path, String> before = output();

    Outcome outcome = run.of("faulty.h", "SAVE_VF_ALL=1 T=2 " + settings).failed(1, message, place);

    assertThat(outcome.out()).contains("\"converged\"", "\"error\"");
    assertThat(output()).isEqualTo(before);
  }

  @Test
  void mistypedSettingGetsAWarning() {
    assertThat(new HjbRun(folder).of("faulty.h", "").succeeded().err())
        .containsOnlyOnce("warning")
        .contains("faulty.h:16:11", "did you mean 'CHECK_ERROR'?");
  }

  @Test
  void gridThatCannotFitIsRefusedAndLeavesNoFolder() {
    new HjbRun(folder).of("box.h", "ND=1000").failed(1, "ND gives a grid of 1.005e+15 points");

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void syntaxErrorIsShownInTheIncludedFileThatHasIt() throws IOException {
    Files.writeString(folder.resolve("my \"case\".h"), "#include \"part.h\"\r\n", UTF_16);
    Files.writeString(folder.resolve("part.h"), "const int DIM = 1;\r\nint ND[] = {NN};", UTF_16);

    Outcome.of(folder, "hjb", "my \"case\".h").failed(1, "NN", "part.h:2:13");
  }

  @Test
  void functionWithOtherArgumentsIsNamed() throws IOException {
    Files.writeString(
        folder.resolve("a.h"), "const int DIM = 1;\ndouble v0(double x) { return x; }");

    Outcome.of(folder, "hjb", "a.h").failed(1, "v0 cannot be called", "a.h:2:8");
  }

  @Test
  void fileWithoutADimensionIsRefused() throws IOException {
    Files.writeString(folder.resolve("a.h"), "");

    Outcome.of(folder, "hjb", "a.h").failed(1, "must define DIM", "a.h");
  }
}
