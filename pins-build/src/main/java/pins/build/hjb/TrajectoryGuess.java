package pins.build.hjb;

import java.nio.file.Path;
import java.util.List;
import pins.core.data.Container;
import pins.core.data.Leaf;
import pins.core.solver.GridGuess;
import pins.core.solver.SolverListener;

/** Solves a problem on a grid, and gives the trajectory and the value's gradient as a guess. */
public final class TrajectoryGuess implements GridGuess.Source {
  @Override
  public Container guess(
      Path library, List<Leaf> data, Container settings, SolverListener listener) {
    Path program = new Programs(HjbSolver.builder(listener).workshop()).forModels();
    Path here = Path.of("");
    try (OutputFolder output = OutputFolder.readOnly(here.resolve(HjbSolver.USUAL_FOLDER));
        Engine engine = new Engine(program, here, output, listener, HjbSolver::underHjb)) {
      HjbSolver.loading(library, data).accept(engine);
      HjbSolver.run(engine, settings, false);
      return engine.ask("guess");
    }
  }
}
