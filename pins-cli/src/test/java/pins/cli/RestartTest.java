package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pins.core.solution.Columns;
import pins.core.solution.ResultReader;

/** A result file as the guess. With no iteration allowed, the result is the guess itself. */
class RestartTest {
  private static final Path MODEL =
      Outcome.CHECKOUT.resolve("native-examples/brachistochrone/model/Brachistochrone.mpl");

  /** As the original wrote it: parameters without a comment sign, and other columns first. */
  private static final String ORIGINAL =
      """
      # Model name:       Brachistochrone
      # converged            = YES
      #
      # Parameters:
      T: 1.75
      #
      # SOLUTION
      i_segment\tzeta\tx\ty\tv\ttheta
      0\t2\t0\t10\t0\t0
      0\t4\t4\t4\t10\t1
      1\t4\t4\t4\t10\t1
      1\t6\t10\t5\t10\t2
      """;

  @TempDir Path folder;

  private Outcome solve(String... options) {
    Stream<String> start = Stream.of("solve", MODEL.toString(), "--json");
    return Outcome.of(folder, Stream.concat(start, Stream.of(options)).toArray(String[]::new));
  }

  @Test
  void ourResultStartsAnotherMesh() {
    Outcome cold = solve("--set=Mesh.segments.0.n=37", "-o", "coarse.txt").succeeded();
    Outcome warm = solve("--guess", "coarse.txt", "--set=Mesh.segments.0.n=500");

    assertThat(warm.objective()).isCloseTo(1.801603, within(1e-5));
    assertThat(warm.number("iterations")).isLessThan(cold.number("iterations"));
  }

  @Test
  void convergedResultSparesTheContinuation() {
    String train = MODEL.resolveSibling("../../train/model/Train.mpl").normalize().toString();
    Outcome.of(folder, "solve", train, "--set=Mesh.segments.1.n=200", "-o", "t.txt").succeeded();

    Outcome again = Outcome.of(folder, "solve", train, "--guess", "t.txt", "--json");

    assertThat(again.objective()).isCloseTo(12.3114, within(5e-5));
    assertThat(again.err()).doesNotContain("continuation");
  }

  @Test
  void originalsResultIsStretchedOverTheMesh() throws IOException {
    Path data = Files.createDirectory(folder.resolve("old"));
    Files.writeString(data.resolve("r.txt"), ORIGINAL.replace("\n", "\r\n"));
    Files.writeString(data.resolve("restart.yaml"), "Guess: {file: r.txt}");

    Outcome guess = solve("--data=old/restart.yaml", "--set=Solver.max_iter=0", "-o", "g.txt");
    Columns columns = ResultReader.read(folder.resolve("g.txt")).columns();

    assertThat(guess.number("parameters.T")).isEqualTo(1.75);
    assertThat(columns.at("zeta", 0.25).get("y")).isCloseTo(7, within(1e-12));
    assertThat(columns.at("zeta", 0.75).get("theta")).isCloseTo(1.5, within(1e-12));
    assertThat(solve("--data=old/restart.yaml").objective()).isCloseTo(1.8016, within(1e-4));
  }

  @Test
  void unfitFileIsExplained() throws IOException {
    for (List<String> fault :
        List.of(
            List.of("x\ty\tv", "a\tb\tc", "none of the states x, y, v"),
            List.of("1\t6\t10", "1\t3\t10", "zeta falls in row 4"),
            List.of("4\t10\t1\n1", "NaN\t10\t1\n1", "y is not finite in row 2"),
            List.of("5\t10\t2\n", "5", "r.txt:12"))) {
      Files.writeString(folder.resolve("r.txt"), ORIGINAL.replace(fault.get(0), fault.get(1)));
      solve("--guess", "r.txt").failed(1, fault.get(2));
    }
    solve("--set=Guess.file=lost.txt").failed(1, "Guess.file: there is no file lost.txt");
    Files.writeString(folder.resolve("r.txt"), ORIGINAL.replace("theta", "angle"));
    assertThat(solve("--guess", "r.txt").succeeded().err()).contains("warning", "lacks theta");
  }
}
