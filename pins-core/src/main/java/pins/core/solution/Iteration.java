package pins.core.solution;

/**
 * A row of the iteration table.
 *
 * @param number counts from 1
 * @param kind the method or stage, such as {@code interior}, {@code coarse} or {@code newton}
 * @param cells the size of the mesh at that time
 * @param objective the Lagrange and Mayer targets together
 * @param primal the scaled error of the dynamics and conditions
 * @param dual the scaled error of stationarity
 * @param barrier how much the penalties were softened
 * @param shift what was added to the Hessian to make the step descend
 * @param step the share of Newton's step that was taken
 * @param continuation the finished share of the continuation
 */
public record Iteration(
    int number,
    String kind,
    int cells,
    double objective,
    double primal,
    double dual,
    double barrier,
    double shift,
    double step,
    double continuation) {}
