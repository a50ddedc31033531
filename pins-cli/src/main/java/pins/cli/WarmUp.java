package pins.cli;

import java.nio.file.Path;
import pins.core.file.AtomicFiles;

/**
 * Typical commands that start no Ruby, run in an empty folder. The launcher has the JVM keep the
 * classes that they load.
 */
public final class WarmUp {
  private static final String MODEL =
      """
      with(XOptima):
      addUserFunction(hill(s) = arctan(s - 1)/Pi):
      loadDynamicSystem(
        equations = [diff(x(t), t) = T*v(t), diff(v(t), t) = T*(F(t) - hill(x(t)) - c*v(t)^2)],
        states = [x(t), v(t)], controls = [F(t)], parameters = [T]):
      addBoundaryConditions(initial = [x, v], final = [x, v]):
      addControlBound(F, controlType = "U_COS_LOGARITHMIC", min = -2, max = 2,
        epsilon = e0, tolerance = e0):
      addUnilateralConstraint(v(t) <= 1, speed):
      setTarget(lagrange = F(t)^2, mayer = T):
      generateOCProblem("Rich",
        parameters = [c = 0.1, e0 = 0.01, x_i = 0, v_i = 0, x_f = 2, v_f = 0],
        states_guess = [x = x_f*zeta, v = 1/2], parameters_guess = [T = 3],
        admissible_region = [T > 0], continuation = [[[F, "epsilon"] = [e0, e0/10]]],
        post_processing = [[F(t)*v(t), "power"]],
        mesh = [[length = 0.5, n = 1500], [length = 0.5, n = 1500]]):
      """;

  private WarmUp() {}

  /** Runs them. One that fails, as without a compiler, only leaves fewer classes to keep. */
  public static void main(String... args) {
    AtomicFiles.write(Path.of("Rich.mpl"), MODEL);
    AtomicFiles.write(Path.of("data.json"), "{ \"InfoLevel\": 1 }");
    AtomicFiles.write(Path.of("data.yaml"), "Parameters: { c: 0.2 }\nSolver:\n  max_iter: 200\n");
    AtomicFiles.write(
        Path.of("data.lua"),
        "content = { Parameters = { c = 0.15 } } print(('%g'):format(0.5) .. 0.5)");
    Main.run("-i");
    Main.run("new", "Demo");
    Main.run("build", "Demo");
    Main.run("solve", "Demo", "--data", "data.json", "--json");
    Main.run("solve", "Rich.mpl", "--data", "data.lua", "--set", "InfoLevel=1");
    Main.run("solve", "Rich.mpl", "--data", "data.yaml", "-o", "result.txt");
    Main.run("sweep", "Rich.mpl", "--vary", "c=0.1:0.11:20", "-o", "sweep", "--json");
  }
}
