package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on a grid, the guess that comes of it, and the scripts' solver. */
class HjbModelTest {
  private static final String OBSTACLES =
      Outcome.CHECKOUT.resolve("native-examples/obstacles/model/Obstacles.mpl").toString();

  @TempDir Path folder;

  /**
   * The effort at constant speed along tangents and arcs. A disc on the path's right has a negative
   * radius.
   */
  private static double effort(double first, double second) {
    double[][] discs = {{-2, 0, 0}, {-0.8, -0.1, first}, {0.8, 0.2, second}, {2, 0, 0}};
    double length = 0;
    double heading = 0;
    for (int i = 1; i < discs.length; i++) {
      double dx = discs[i][0] - discs[i - 1][0];
      double dy = discs[i][1] - discs[i - 1][1];
      double offset = discs[i][2] - discs[i - 1][2];
      double next = Math.atan2(dy, dx) - Math.asin(offset / Math.hypot(dx, dy));
      length += discs[i - 1][2] * (next - heading) + Math.sqrt(dx * dx + dy * dy - offset * offset);
      heading = next;
    }
    return length * length / 8;
  }

  @Test
  void gridLeadsPastTheLocalOptimumThatThePlainGuessEndsIn() {
    Outcome plain = Outcome.of(folder, "solve", OBSTACLES, "--json");
    Outcome guided =
        Outcome.of(
            folder, "solve", OBSTACLES, "--json", "--set=Guess.guess_type=hjb", "--set=HJB.ND=64");

    assertThat(plain.objective()).isCloseTo(effort(-0.6, 0.8), withinPercentage(0.01));
    assertThat(guided.objective()).isCloseTo(effort(0.6, 0.8), withinPercentage(0.01));
  }

  @Test
  void resultFileToRestartFromTakesThePlaceOfTheGrid() {
    Outcome.of(folder, "solve", OBSTACLES, "-o", "local.txt").succeeded();
    Outcome restarted =
        Outcome.of(
            folder,
            "solve",
            OBSTACLES,
            "--json",
            "--set=Guess.guess_type=hjb",
            "--guess=local.txt");

    assertThat(restarted.objective()).isCloseTo(effort(-0.6, 0.8), withinPercentage(0.01));
  }

  @Test
  void sweepStartsEachCaseFromItsOwnTypeOfGuess() throws IOException {
    String options =
        " --vary=Guess.guess_type=default,hjb --vary=y_f=0,0.1 --set=HJB.ND=40 -o study";
    Files.copy(Path.of(OBSTACLES), folder.resolve("Obstacles.mpl"));

    Outcome.of(folder, ("sweep Obstacles.mpl" + options).split(" ", -1)).succeeded();

    List<String> lines = Files.readAllLines(folder.resolve("study/summary.csv"));
    int column = List.of(lines.getFirst().split(",", -1)).indexOf("lagrange");
    assertThat(Double.parseDouble(lines.get(1).split(",", -1)[column]))
        .isCloseTo(effort(-0.6, 0.8), withinPercentage(0.01));
    assertThat(Double.parseDouble(lines.get(3).split(",", -1)[column]))
        .isCloseTo(effort(0.6, 0.8), withinPercentage(0.01));
  }

  @Test
  void unknownParameterBecomesAnAxisAndTheStartTakesItsBestValue() {
    HjbRun run = new HjbRun(folder);
    run.of("Dash.mpl", "XMIN=[-0.5,0.2] XMAX=[1.5,1.6] ND=[200,14] NCD=41").succeeded();

    assertThat(run.rows("traj-1.dat").getFirst()[1]).isCloseTo(Math.sqrt(0.5), within(0.11));
    assertThat(run.rows("traj-1.dat").getLast()[0]).isCloseTo(1, within(0.02));
    assertThat(run.rows("traj-1.dat")).allMatch(row -> row[2] <= 2 + row[0] * row[0] + 1e-12);
  }

  @Test
  void whatAGridCannotTakeIsNamed() {
    HjbRun run = new HjbRun(folder);
    String regulator = HjbRun.INPUTS.resolve("Regulator.mpl").toString();

    run.of("Regulator.mpl", "Parameters.m=heavy").failed(1, "--set Parameters.m");
    Outcome.of(folder, "solve", regulator, "--set=Guess.guess_type=hjb", "--set=HJB.UMIN=-1")
        .failed(1, "UMIN and UMAX must be given, since the control u has no bound");
    run.of(Outcome.CHECKOUT + "/native-examples/robot-arm/model/RobotArm.mpl", "")
        .failed(1, "RobotArm has 6 states", "at most 4");
  }

  /** The scripts check the numbers. */
  @ParameterizedTest
  @ValueSource(strings = {"drive.rb", "drive.lua", "drive.js"})
  void scriptSolvesAndAsks(String script) throws IOException {
    String path = HjbRun.INPUTS.resolve(script).toString();

    Outcome.of(folder, path).succeeded();

    assertThat(Files.readString(folder.resolve("out/data.dat"))).contains("ND 80 80");
  }
}
