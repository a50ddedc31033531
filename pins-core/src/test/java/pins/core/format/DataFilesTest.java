package pins.core.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pins.core.data.Container;
import pins.core.error.PinsException;

class DataFilesTest {
  @TempDir Path folder;

  private Container read(String name, String text) throws IOException {
    return DataFiles.read(Files.writeString(folder.resolve(name), text));
  }

  @Test
  void yamlAndJsonFillTheSameContainer() throws IOException {
    Container expected =
        Container.of(
            Map.of(
                "Solver", Map.of("tolerance", 1e-9, "max_iter", 300),
                "Ends", Map.of("x", true, "y", false),
                "segments",
                    List.of(Map.of("n", 10, "type", "CUBIC"), Map.of("n", 20, "type", "CUBIC"))));

    assertThat(
            read(
                "a.YML",
                """
                --- !ruby/hash:Mechatronix::Container
                :Solver: {tolerance: 1e-9, max_iter: 300}
                Ends: {x: SET, y: FREE}
                segments:
                - &first
                  :n: 10
                  :type: :CUBIC
                - {<<: *first, n: 20}
                """))
        .isEqualTo(expected);
    assertThat(
            read(
                "a.json",
                """
                {"Solver": {"tolerance": 1e-9, "max_iter": 300,}, // edited by hand
                 "Ends": {"x": "SET", "y": false},
                 "segments": [{"n": 10, "type": "CUBIC"}, {"n": 20, "type": "CUBIC"}]}
                """))
        .isEqualTo(expected);
    assertThat(read("empty.yaml", "# nothing yet\n")).isEqualTo(Container.EMPTY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.yaml | a: 1\\nb: [1, 2\\nc: 3       | 3 | invalid YAML
          a.yaml | a:\\n  x: 1\\n  :x: 2        | 3 | a.x is given twice
          a.yaml | a: {x: 0,5}                  | 1 | key with no value
          a.yaml | a: 1\\n---\\nb: 2            | 3 | found a second
          a.yaml | a: &x\\n  b: *x              | 2 | a.b contains itself
          a.yaml | a: *x                        | 1 | no anchor &x
          a.yaml | a: !!java.io.File [x]        | 1 | is not allowed
          a.yaml | a: !ruby/object:Dir {}       | 1 | is not allowed
          a.yaml | - 1                          | 0 | expected a map
          a.json | {"a": 1\\n "b": 2}           | 2 | invalid JSON
          a.json | {"a": [1,                    | 1 | invalid JSON
          a.json | {"a": {"x": 1,\\n "x": 2}}   | 2 | a.x is given twice
          a.json | \\n                          | 0 | is empty
          a.json | {}\\n{}                      | 2 | found a second
          """)
  void faultHasItsLine(String name, String text, int line, String message) {
    assertThatThrownBy(() -> read(name, text.replace("\\n", "\n")))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            PinsException.class,
            e -> assertThat(e.diagnostic().place()).hasFieldOrPropertyWithValue("line", line));
  }

  @Test
  void refusesWhatPassesTheLimits() {
    StringBuilder wide = new StringBuilder("a0: &a0 [1]\n");
    StringBuilder tall = new StringBuilder(wide);
    for (int i = 1; i < 70; i++) {
      String start = "a" + i + ": &a" + i + " [*a" + (i - 1);
      wide.append(start).append(", *a").append(i - 1).append("]\n");
      tall.append(start).append("]\n");
    }

    assertThatThrownBy(() -> read("a.yaml", wide.toString())).hasMessageContaining("10000000");
    assertThatThrownBy(() -> read("a.yaml", tall.toString())).hasMessageContaining("64 levels");
    assertThatThrownBy(() -> read("a.yaml", "[".repeat(99_999))).hasMessageContaining("64 levels");
    assertThatThrownBy(() -> read("a.json", "[".repeat(99_999))).hasMessageContaining("64 levels");
    assertThatThrownBy(() -> read("a.yaml", "x".repeat(2 << 20))).hasMessageContaining("longer");
  }
}
