package pins.script;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.format.YamlData;

final class DataFilesTest {
  private static final Map<String, String> SETTING =
      Map.of(
          "rb", "# caffè\nmechatronix do |data|\n  data.KEY = 'é'\nend\n",
          "lua", "-- caffè\ncontent = {\n  KEY = 'é' }\n",
          "js", "// caffè\nconst content = {\n  KEY: 'é' };\n");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"rb", "lua", "js", "yaml", "json"})
  void theSamplesMergeAlike(String extension) {
    Path sample = Path.of(System.getProperty("pins.checkout"), "data/coarse_train." + extension);
    Container base = yaml("{Parameters: {alpha: 0.3, beta: 2.0}, Mesh: {segments: [1, 2, 3]}}");

    assertThat(Scripts.loadData(List.of(sample), base, folder))
        .isEqualTo(
            yaml(
                """
                Parameters: {alpha: 0.35, beta: 2.0}
                BoundaryConditions: {final_v: true}
                Mesh: {s0: 0, segments: [{length: 1, n: 400}, {length: 3.8, n: 100}]}
                """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run.rb  | %w[rb lua js yaml json].each { require "d/x.#{_1}" }; print YAML.dump(Mechatronix.content)
          run.lua | for e in ('rb lua js yaml json'):gmatch('%a+') do require('d/x.' .. e) end print(YAML.dump(content))
          run.js  | for (const e of ['rb', 'lua', 'js', 'yaml', 'json']) require('d/x.' + e); print(YAML.dump(content))
          """)
  void anyScriptLoadsAnyLanguageIntoOneContainer(String script, String code) throws IOException {
    Sandbox box =
        new Sandbox(folder)
            .write("d/x.rb", "mechatronix { |data| data.P = { rb: 1 } }")
            .write("d/x.lua", "content = { P = { lua = content.P.rb + 1 } }")
            .write("d/x.js", "content.P.js = content.P.lua + 1")
            .write("d/x.yaml", "P: {yaml: 4}")
            .write("d/x.json", "{\"P\": {\"json\": 5}}")
            .write(script, code);

    box.run(script);

    assertThat(yaml(box.output())).isEqualTo(yaml("P: {rb: 1, lua: 2, js: 3, yaml: 4, json: 5}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rb", "lua", "js"})
  void readsFilesAsPeopleSaveThem(String extension) throws IOException {
    String text = SETTING.get(extension);
    Map<String, byte[]> forms =
        Map.of(
            "Marked", ("\uFEFF" + text.replace("KEY", "Marked")).getBytes(UTF_8),
            "Wide", ("\uFEFF" + text.replace("KEY", "Wide")).getBytes(UTF_16LE),
            "Legacy", text.replace("KEY", "Legacy").getBytes(Charset.forName("windows-1252")),
            "Crlf", text.replace("KEY", "Crlf").replace("\n", "\r\n\r\n").getBytes(UTF_8),
            "Cr", text.replace("KEY", "Cr").replace('\n', '\r').getBytes(UTF_8));
    List<Path> files = new ArrayList<>();
    for (var form : forms.entrySet()) {
      files.add(Path.of(form.getKey() + "." + extension));
      new Sandbox(folder).write(files.getLast().toString(), form.getValue());
    }

    Map<String, Value> loaded = Scripts.loadData(files, Container.EMPTY, folder).entries();

    assertThat(loaded).containsOnlyKeys(forms.keySet());
    assertThat(loaded.values()).containsOnly(new Value.Text("é"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x.rb  | Mechatronix.content.A = { b: [] }.tap { _1[:b] << _1 }       | A.b.0 contains itself
          x.rb  | Mechatronix.content.A = { b: (-1)**0.5 }                     | A.b is a complex number
          x.lua | content = { A = {} } content.A.b = content.A                 | A.b contains itself
          x.lua | content = { A = { b = print } }                              | A.b is a function
          x.lua | content = { A = { 1, nil, 3 } }                              | A is a list with a gap
          x.lua | local t = {} for i = 1, 99 do t = { t } end content = {A = t} | limit of 64 levels
          x.lua | contents = { A = 1 }                                         | x.lua sets no data
          x.lua | content = 5                                                  | content must be a table
          x.js  | content = { A: {} }; content.A.b = content.A                 | A.b contains itself
          x.js  | content = { A: new Array(4e9) }                              | limit of 10000000 values
          x.js  | content = { A: new Map() }                                   | A is of the type Map
          x.txt | A = 1                                                        | cannot tell the language
          """)
  void refusesWhatIsNotData(String file, String code, String message) throws IOException {
    new Sandbox(folder).write(file, code);

    assertThatThrownBy(() -> Scripts.loadData(List.of(Path.of(file)), Container.EMPTY, folder))
        .isInstanceOf(PinsException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsConstraintsAsXoptimaWritesThemInLua() throws IOException {
    new Sandbox(folder)
        .write(
            "x.lua",
            """
            content = { Constraints = {
              floorepsilon = 1/4*Pi/Math::PI,
              flooractive  = true

              vmaxmax    = 2,
              vmaxactive = false
            } }
            """);

    assertThat(Scripts.loadData(List.of(Path.of("x.lua")), Container.EMPTY, folder))
        .isEqualTo(
            yaml(
                "Constraints: {floor: {epsilon: 0.25, active: true}, vmax: {max: 2, active: false}}"));
  }

  @Test
  void dividesAsTheModelDoesOnlyInXoptimasDataFiles() throws IOException {
    String code = "mechatronix { |data| data.KEY = [1/2**2, 6/3] }";
    new Sandbox(folder)
        .write("a.rb", "#---#\n#  file: A_Data.rb #\n" + code.replace("KEY", "Generated"))
        .write("b.rb", code.replace("KEY", "Own"));

    assertThat(Scripts.loadData(List.of(Path.of("a.rb"), Path.of("b.rb")), Container.EMPTY, folder))
        .isEqualTo(yaml("{Generated: [0.25, 2], Own: [0, 2]}"));
  }

  @Test
  void keyNamedProtoStaysData() throws IOException {
    Sandbox box =
        new Sandbox(folder)
            .write("x.json", "{\"__proto__\": {\"leak\": 1}}")
            .write("run.js", "require('x.json'); print({}.leak, Object.keys(content))");

    box.run("run.js");

    assertThat(box.output()).isEqualTo("undefined __proto__\n");
  }

  private static Container yaml(String text) {
    return (Container) YamlData.parse(text, "expected");
  }
}
