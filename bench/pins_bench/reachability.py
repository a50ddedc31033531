"""Air3D by hj-reachability, in double precision. It runs in an environment of its own.

The arguments are the accuracy, the points per axis, the horizon, and the file for the values.
It prints the time step and the milliseconds, which leave out compilation.
"""

import json
import sys
from time import perf_counter

import hj_reachability as hj
import jax
import numpy as np


def main() -> None:
    """Solve what native-examples/air3d/air3d.h states, with the same scheme and boundary."""
    jax.config.update("jax_enable_x64", True)
    accuracy, points, horizon = sys.argv[1], int(sys.argv[2]), float(sys.argv[3])
    edges = hj.boundary_conditions
    grid = hj.Grid.from_lattice_parameters_and_boundary_conditions(
        hj.sets.Box(np.array([-6.0, -10.0, 0.0]), np.array([20.0, 10.0, 2 * np.pi])),
        (points, points, points),
        boundary_conditions=(edges.extrapolate, edges.extrapolate, edges.periodic),
    )
    settings = hj.SolverSettings.with_accuracy(
        accuracy, hamiltonian_postprocessor=hj.solver.backwards_reachable_tube
    )
    game = hj.systems.Air3d()
    start = jax.numpy.linalg.norm(grid.states[..., :2], axis=-1) - 5
    speeds = hj.utils.multivmap(
        lambda state: game.partial_max_magnitudes(state, 0.0, None, None), np.arange(3)
    )(grid.states)
    step = settings.CFL_number / float((speeds / np.array(grid.spacings)).sum(axis=-1).max())

    def solve(time: float) -> np.ndarray:
        return np.asarray(hj.step(settings, game, grid, 0.0, start, -time, progress_bar=False))

    solve(step / 2)
    began = perf_counter()
    values = solve(horizon)
    ms = 1000 * (perf_counter() - began)
    np.save(sys.argv[4], values)
    print(json.dumps({"dt": step, "ms": ms}))


if __name__ == "__main__":
    main()
