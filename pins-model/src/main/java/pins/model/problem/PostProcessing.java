package pins.model.problem;

import java.util.List;

/**
 * Further columns of the solution: functions on the mesh, which may also use MULTIPLIER and RATE.
 *
 * @param outputs taken on nodes
 * @param integrals summed over cells
 */
public record PostProcessing(List<Column> outputs, List<Column> integrals) {

  /** Copies the lists. */
  public PostProcessing {
    outputs = List.copyOf(outputs);
    integrals = List.copyOf(integrals);
  }

  /** A column and its header. */
  public record Column(String name, Formula value) {}
}
