package pins.model.problem;

/**
 * An initial, final, cyclic or generic condition.
 *
 * @param name its switch in the data, such as {@code initial_x}
 * @param residual a function of the two ends that wants to be zero
 * @param set whether it is SET rather than FREE
 */
public record BoundaryCondition(String name, Formula residual, boolean set) {}
