"""A relative accuracy of 1e-7 from 25 equal cells, on the problems with a closed form."""

from functools import partial

from pins_bench.library import Data, new_handle
from pins_bench.outcome import Outcome
from pins_bench.plan import Plan
from pins_bench.project import Project
from pins_bench.report import Report, Row, Target

_ACCURACY = 1e-7
_OPTIMA = {
    "bang-bang": -0.25,
    "bryson-denham": 4.0,
    "brachistochrone": 1.8016031224531,
    "hanging-chain": 5.0684801109934,
    "particle-steering": 0.5545708783346,
    "hypersensitive": 3.3620569049430,
}


def measure(plan: Plan) -> Report:
    """The penalties start as the models have them."""
    rows: list[Row] = []
    targets, failures = [], []
    for project in plan.projects(_OPTIMA):
        name = project.example.name
        if name not in _OPTIMA:
            continue
        data = _coarse(project)
        with new_handle(project.library, data) as handle:
            outcome = handle.solve()
            estimate, nodes = handle.result("error_estimate"), handle.result("nodes")
        (timed,) = plan.medians(partial(_solve, project, data))
        error = abs(outcome.objective / _OPTIMA[name] - 1)
        effort = {"nodes": nodes, "iterations": outcome.iterations, "ms": timed.good_ms}
        rows.append({"problem": name, "error": error, "estimate": estimate, **effort})
        targets += [
            Target(f"{name}: error", error, "at most", _ACCURACY),
            Target(f"{name}: error over estimate", error / estimate, "at most", 3),
            Target(f"{name}: nodes", nodes, "at most", 5000),
        ]
        failures += [f"{name}: {outcome.failure}"] if outcome.failure else []
    return Report(rows, targets, failures)


def _coarse(project: Project) -> Data:
    lengths = (key.removesuffix("n") + "length" for key in project.segments)
    length = sum(float(project.written[key]) for key in lengths)
    rest = {key: value for key, value in project.written.items() if "Mesh.segments" not in key}
    mesh = {"Mesh.segments.0.length": length, "Mesh.segments.0.n": 25}
    return {**rest, **mesh, "Solver.accuracy": _ACCURACY}


def _solve(project: Project, data: Data) -> Outcome:
    with new_handle(project.library, data) as handle:
        return handle.solve()
