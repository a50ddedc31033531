package pins.model.problem;

import java.util.List;

/**
 * What holds where two mesh segments meet. A free state is released with no condition; a fixed one
 * is released with two; an algebraic condition releases the state that it gives.
 *
 * @param released the states that need not be continuous
 * @param conditions functions of a joint that want to be zero
 */
public record Joints(List<String> released, List<Formula> conditions) {

  /** Every state is continuous. */
  public static final Joints CONTINUOUS = new Joints(List.of(), List.of());

  /** Copies the lists. */
  public Joints {
    released = List.copyOf(released);
    conditions = List.copyOf(conditions);
  }
}
