"""A warm solve after a 1% change of a parameter, against a cold solve of the changed problem."""

from functools import partial

from pins_bench.library import Data, new_handle
from pins_bench.outcome import Outcome
from pins_bench.plan import Plan
from pins_bench.project import Project
from pins_bench.report import Report, Row, Target

# The smooth problems, whose controls do not jump, and a parameter that moves each one's solution.
_PARAMETERS = {
    "brachistochrone": "x_f",
    "hanging-chain": "arc_f",
    "particle-steering": "a",
    "hypersensitive": "x_f",
    "van-der-pol": "x2_i",
    "hang-glider": "updraft",
    "shuttle-reentry": "S",
    "mass-chain": "k3",
}


def measure(plan: Plan) -> Report:
    """The two solves must agree in their objective."""
    rows: list[Row] = []
    targets, failures = [], []
    for project in plan.projects(_PARAMETERS):
        name = project.example.name
        if name not in _PARAMETERS:
            continue
        key = f"Parameters.{_PARAMETERS[name]}"
        change = {key: 1.01 * float(project.sharp[key])}
        cold, warm, one_mesh = plan.medians(
            partial(project.solve, change),
            partial(_warm, project, change),
            partial(project.solve, {**change, "Solver.coarse_start": False}),
        )
        warm = warm.against(cold.objective)
        share = warm.good_ms / cold.good_ms
        times = {"cold_ms": cold.good_ms, "warm_ms": warm.good_ms, "share": share}
        times["share_without_coarse_start"] = warm.good_ms / one_mesh.good_ms
        counts = {"cold_iterations": cold.iterations, "warm_iterations": warm.iterations}
        rows.append({"problem": name, "parameter": _PARAMETERS[name], **times, **counts})
        targets.append(Target(f"{name}: warm over cold", share, "at most", 0.2))
        failures += [f"{name}: {outcome.failure}" for outcome in (cold, warm) if outcome.failure]
    return Report(rows, targets, failures)


def _warm(project: Project, change: Data) -> Outcome:
    with new_handle(project.library, project.sharp) as handle:
        first = handle.solve()
        handle.set({**change, "Guess.guess_type": "warm"})
        return first if first.failure else handle.solve()
