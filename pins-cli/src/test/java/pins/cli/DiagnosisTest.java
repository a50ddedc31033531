package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pins.core.data.Value;

/** What a user is told of a NaN, a wrong derivative and an extremal that is no minimum. */
class DiagnosisTest {
  /**
   * Each parameter switches one fault on. The unused branch and the harmless overflow are decoys.
   */
  private static final String TANK =
      """
      with(XOptima):
      loadDynamicSystem(
        equations = [diff(z(t), t) = piecewise(z(t) > 5, ln(z(t) - 5), 0),
                     diff(h(t), t) = u(t) - leak*sqrt(h(t) - floor_level)],
        states = [z(t), h(t)], controls = [u(t)]):
      addBoundaryConditions(initial = [z = 0, h = 1], final = [h = 1/rest]):
      setTarget(lagrange = u(t)^2 - spring*(h(t) - 1)^2 + sink*h(t) + 1/(1 + exp(1000 + t))):
      generateOCProblem("Tank", mesh = [length = 1, n = 10], states_guess = [h = ln(start)],
        parameters = [leak = 1, floor_level = 0, rest = 1, spring = 0, sink = 0, start = exp(1)]):
      """;

  @TempDir Path folder;

  private Outcome tank(String... settings) throws IOException {
    Files.writeString(folder.resolve("Tank.mpl"), TANK);
    String parameters = "--set=Parameters={" + String.join(", ", settings) + "}";
    return Outcome.of(folder, "solve", "Tank.mpl", "--json", parameters);
  }

  @Test
  void nanIsTracedToItsSubexpression() throws IOException {
    tank("floor_level: 3")
        .failed(1, "the rate of h is NaN at zeta = 0.05", "sqrt(h - floor_level) (Tank.mpl:4)")
        .failed(1, "h - floor_level = -2, h = 1, floor_level = 3", "4 |", "diff(h(t), t) = u(t)");
    tank("start: -1").failed(1, "the guess for h", "log(start) (Tank.mpl:8) is NaN", "start = -1");
    tank("rest: 0").failed(1, "final_h", "1/rest (Tank.mpl:6) is infinite for rest = 0");
  }

  @Test
  void infiniteDerivativeIsTracedToo() throws IOException {
    tank("floor_level: 1")
        .failed(3, "at zeta = 0.05", "a derivative of sqrt(h - floor_level) (Tank.mpl:4)", "4 |");
  }

  @Test
  void failureAtTheEdgeOfTheDomainIsTraced() throws IOException {
    tank("sink: 200")
        .failed(3, "a short step further", "sqrt(h - floor_level) (Tank.mpl:4) is NaN");
  }

  @Test
  void extremalPastAConjugatePointIsNoMinimum() throws IOException {
    Outcome saddle = tank("leak: 0", "spring: 11").succeeded();

    assertThat(saddle.json().find("minimum")).contains(new Value.Text("no"));
    assertThat(saddle.err()).contains("warning: the solution is stationary, but not a minimum");
    assertThat(tank("leak: 0", "spring: 9").json().find("minimum")).contains(new Value.Text("yes"));
  }

  @Test
  void wrongDerivativeInUserCodeIsNamed() throws IOException {
    Files.writeString(
        folder.resolve("Sled.mpl"),
        """
        with(XOptima):
        addUserFunction(drag(v, fault)):
        loadDynamicSystem(equations = [diff(v(t), t) = u(t) - drag(v(t), fault)],
                          states = [v(t)], controls = [u(t)]):
        addBoundaryConditions(initial = [v = 0], final = [v = 1]):
        setTarget(lagrange = u(t)^2):
        generateOCProblem("Sled", parameters = [fault = 0], mesh = [length = 1, n = 20]):
        """);
    Files.writeString(
        Files.createDirectory(folder.resolve("user-code")).resolve("drag.c"),
        """
        #include <math.h>
        double drag(double v, double fault) { return v * fabs(v); }
        double drag_D_1(double v, double fault) { return (fault == 1 ? 2.1 : 2) * fabs(v); }
        double drag_D_1_1(double v, double fault) { return fault == 2 ? 1 : v < 0 ? -2 : 2; }
        """);

    assertThat(sled(0, "--doctor").err()).doesNotContain("wrong");
    assertThat(sled(1, "--set=JacobianCheck=true").err())
        .contains("wrong derivative in user code: drag_D_1(v, fault) (Sled.mpl:3)", "3 |");
    assertThat(sled(2, "--doctor").out()).contains("drag_D_1_1(v, fault)", "of drag_D_1 give 2");
  }

  private Outcome sled(int fault, String check) {
    return Outcome.of(
        folder, "solve", "Sled.mpl", "--json", "--set=Parameters.fault=" + fault, check);
  }

  @Test
  void infoLevelSetsHowMuchIsSaid() throws IOException {
    Files.writeString(folder.resolve("Tank.mpl"), TANK);
    Outcome silent = Outcome.of(folder, "solve", "Tank.mpl", "--set=InfoLevel=0").succeeded();

    assertThat(silent.out() + silent.err()).isEmpty();
    assertThat(Outcome.of(folder, "solve", "Tank.mpl", "--set=InfoLevel=1").out())
        .contains("Lagrange target", "Minimum", "wrote")
        .doesNotContain("primal");
    assertThat(Outcome.of(folder, "solve", "Tank.mpl", "--set=InfoLevel=3").out())
        .containsPattern("iter +cells +target +primal +dual.*\n +1 +10 ");
  }
}
