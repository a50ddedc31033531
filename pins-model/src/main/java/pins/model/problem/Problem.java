package pins.model.problem;

import java.nio.file.Path;
import java.util.List;

/**
 * Minimise mayer + ∫ lagrange subject to the dynamics, conditions, bounds and constraints.
 *
 * <p>Functions on the mesh may use ZETA, SEGMENT, STATE, CONTROL and UNKNOWN variables. Functions
 * of the two ends or of a joint use ZETA and STATE for the left side, ZETA_RIGHT and STATE_RIGHT
 * for the right one, and UNKNOWN. All may use PARAMETER and SETTING. Functions that the model
 * defines by a formula are already expanded where they are called.
 *
 * @param name letters, digits and underscores; it starts the name of each generated file
 * @param lagrange a function on the mesh
 * @param mayer a function of the two ends
 * @param controlLaw empty, or each control in order as a function of ZETA, STATE, UNKNOWN and
 *     MULTIPLIER
 * @param parameters all that the model gives or uses, in any order and with no cycle
 * @param sources the files that were read, the model first
 */
public record Problem(
    String name,
    Dynamics dynamics,
    Formula lagrange,
    Formula mayer,
    List<BoundaryCondition> conditions,
    Joints joints,
    List<ControlBound> bounds,
    List<Constraint> constraints,
    List<Check> checks,
    List<Formula> controlLaw,
    Guess guess,
    List<Phase> continuation,
    PostProcessing postProcessing,
    Functions functions,
    List<Parameter> parameters,
    Mesh mesh,
    SolverSettings solver,
    ProjectOptions options,
    List<Path> sources) {

  /** Copies the lists. */
  public Problem {
    conditions = List.copyOf(conditions);
    bounds = List.copyOf(bounds);
    constraints = List.copyOf(constraints);
    checks = List.copyOf(checks);
    controlLaw = List.copyOf(controlLaw);
    continuation = List.copyOf(continuation);
    parameters = List.copyOf(parameters);
    sources = List.copyOf(sources);
  }
}
