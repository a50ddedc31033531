package pins.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pins.build.BuildListener;
import pins.build.Builder;
import pins.core.data.Container;
import pins.core.data.Value;

/** The data files that pins generates must mean in Ruby and Lua what the model meant. */
class GeneratedDataTest {
  private static final String LABEL = "a\"b\\ #{exit} ]] é";
  private static final String MODEL =
      """
      with(XOptima):
      loadDynamicSystem(
        equations = [diff(x(t), t) = `end`*α + Big*u(t) + class + data + y1],
        states = [x(t)], controls = [u(t)]):
      addBoundaryConditions(generic = [[x(zeta_i) = 1, "a\\"b\\\\ #{exit} ]] é"]]):
      generateOCProblem("Names", generate_for_lua = true,
        mesh = [length = data, n = 7*class],
        parameters = [α = `end`/class, `end` = 3, class = 2, data = sqrt(Big + 25),
                      Big = -`end`^2, y1 = max(α, 1)*2^(-class)]):
      """;

  private static double number(Container data, String path) {
    return data.find(path)
        .map(Value::toPlain)
        .map(value -> ((Number) value).doubleValue())
        .orElseThrow();
  }

  @Test
  void namesAndFormulasSurvive(@TempDir Path folder) throws IOException {
    Path model = Files.writeString(folder.resolve("Names.mpl"), MODEL);
    Builder.current(BuildListener.SILENT).generate(model, Optional.empty());
    Map<String, Double> expected =
        Map.of("α", 1.5, "end", 3.0, "class", 2.0, "data", 4.0, "Big", -9.0, "y1", 0.375);
    for (String language : List.of("rb", "lua")) {
      Path file = folder.resolve("data/Names_Data." + language);
      Container data = Scripts.loadData(List.of(file), Container.EMPTY, folder);
      expected.forEach((name, value) ->
          assertThat(number(data, "Parameters." + name)).as(name).isEqualTo(value));
      assertThat(number(data, "Mesh.segments.0.n")).isEqualTo(14);
      assertThat(data.toMap().get("BoundaryConditions")).asString().contains(LABEL + "=");
    }
  }
}
