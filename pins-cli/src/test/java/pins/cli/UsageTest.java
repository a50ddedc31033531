package pins.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @TempDir Path folder;

  @Test
  void describesItself() {
    assertThat(Outcome.of(folder, "--help").succeeded().out())
        .contains("SCRIPT", "-e", "solve", "generate", "not converged");
    assertThat(Outcome.of(folder, "generate", "-h").succeeded().out()).contains("MODEL");
    assertThat(Outcome.of(folder, "--version").succeeded().out()).matches("pins \\d[\\w.-]+\n");
    assertThat(Outcome.of(folder, "-i").succeeded().out().lines())
        .contains("pins library path: " + System.getenv("PINS_HOME") + "/lib");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          slove x              | 2 | did you mean 'solve'?
          solve --jsn          | 2 | did you mean '--json'?
          solve a b            | 2 | unexpected argument 'b'
          solve --set alpha    | 2 | expected KEY=VALUE
          solve run.rb         | 2 | not a model
          generate             | 2 | MODEL
          --frobnicate         | 2 | unknown option '--frobnicate'
          -e                   | 2 | expected Ruby code
          -i more              | 2 | unexpected 'more'
          new 3d               | 2 | start the name with a letter
          Cart.mpl             | 2 | pins solve Cart.mpl
          rnu.rb               | 1 | did you mean 'run.rb'?
          -C nowhere -i        | 1 | no such folder
          solve Crat.mpl       | 1 | did you mean 'Cart.mpl'?
          solve --data no.yaml | 1 | there is no data file no.yaml
          new run.rb           | 1 | already exists
          """)
  void wrongUseIsExplained(String line, int code, String message) throws Exception {
    Files.createFile(folder.resolve("run.rb"));
    Files.createFile(folder.resolve("Cart.mpl"));

    assertThat(Outcome.of(folder, line.split(" ")).failed(code, message).out()).isEmpty();
  }

  @Test
  void debugAddsTheStackTrace() {
    assertThat(Outcome.of(folder, "--debug", "absent.rb").err()).contains("\tat pins.cli.");
    assertThat(Outcome.of(folder, "solve", "absent", "--debug").err()).contains("\tat pins.cli.");
  }

  @ParameterizedTest
  @CsvSource({"pins so, solve something.rb", "pins solve --fr, --from-model"})
  void bashCompletesCommandsOptionsAndScripts(String typed, String offered) throws Exception {
    Files.createFile(folder.resolve("something.rb"));
    Files.writeString(folder.resolve("c.bash"), Outcome.of(folder, "completion").succeeded().out());
    String session =
        """
        source ./c.bash
        COMP_LINE=$0 COMP_WORDS=($0)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_pins_or_script
        echo "${COMPREPLY[*]}"
        """;
    Process bash =
        new ProcessBuilder("bash", "-c", session, typed).directory(folder.toFile()).start();

    assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip()).isEqualTo(offered);
  }
}
