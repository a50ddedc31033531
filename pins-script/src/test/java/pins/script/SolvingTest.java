package pins.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drivers in each language, on a problem with a closed form. The scripts check the numbers. */
final class SolvingTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"solve.rb", "solve.lua", "solve.js"})
  void buildsSolvesAndWrites(String script) throws IOException {
    Sandbox box = new Sandbox(folder).copy("model/Cart.mpl").copy("check.rb").copy(script);

    assertThat(box.run(script)).isZero();

    assertThat(Files.readString(folder.resolve("data/result.txt")))
        .contains("from the script")
        .containsPattern("converged += YES");
    assertThat(folder.resolve("data/result.csv")).content().startsWith("i_segment,zeta,");
    assertThat(folder.resolve("data/solved.html")).content().contains("<h1>Cart</h1>");
    assertThat(folder.resolve("data/twice.html")).content().contains("2 of 2 converged");
    assertThat(box.output()).as("the solver's log").matches("(?s).*before\n.+\nafter\n");
  }

  @Test
  void tracesAFaultyKeyToTheFileThatSetIt() throws IOException {
    Sandbox box = new Sandbox(folder);
    new Sandbox(folder.resolve("project"))
        .copy("model/Cart.mpl")
        .write("a.yaml", "Parameters:\n  distance: 1\nSolver:\n  max_itr: 5\n")
        .write(
            "b.lua",
            "content = { Mesh = { segments = {\n{ length = 1, n = 5 },\n{ length = 1, n = 0 } } } }")
        .write(
            "run.rb",
            "MXBuilder.new.build; require 'a.yaml'; require 'b.lua'\n"
                + "Mechatronix::OCPSolver.new('lib/libCart.so').solve");

    assertThat(box.failure("project/run.rb").summary())
        .startsWith("project/b.lua:3:15: Mesh.segments.1.n");
    assertThat(box.output()).contains("project/a.yaml:4:3", "max_iter");
  }
}
