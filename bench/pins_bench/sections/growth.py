"""Time per iteration and memory, from the model's own mesh up to a million cells."""

from functools import partial
from math import nan

from pins_bench.library import Data, LibraryError, new_handle
from pins_bench.outcome import Outcome, medians
from pins_bench.plan import Plan
from pins_bench.project import Project
from pins_bench.report import Report, Row, Target

_USUAL = ("train", "van-der-pol")
_LARGEST = 1_000_000
# The most that the data allows, so that it is the memory check that refuses.
_TOO_LARGE = 1_000_000_000
# Ten times the cells may cost twelve times as much.
_SLACK = 1.2


def measure(plan: Plan) -> Report:
    """Use one thread, and no coarser meshes, so that every iteration runs the same way."""
    rows: list[Row] = []
    targets, failures = [], []
    for project in plan.projects(_USUAL):
        name = project.example.name
        sizes = [project.cells, 10 * project.cells, _LARGEST // 10, _LARGEST]
        per_cell = {}
        for cells in sizes:
            changes = {**project.mesh(cells), "N_threads": 1, "Solver.coarse_start": False}
            [outcome] = medians(partial(project.solve, changes), seconds=1, rounds=3)
            outcome = outcome.against(project.example.optimum)
            step_ms = outcome.good_ms / max(outcome.iterations, 1)
            memory = nan if outcome.failure else outcome.memory_bytes
            per_cell[cells] = {
                "ns_per_cell": 1e6 * step_ms / cells,
                "bytes_per_cell": memory / cells,
            }
            figures = {"iterations": outcome.iterations, "ms_per_iteration": step_ms}
            figures |= {"megabytes": memory / 1e6, **per_cell[cells]}
            rows.append({"problem": name, "cells": cells, **figures})
            if outcome.failure:
                failures.append(f"{name} on {cells} cells: {outcome.failure}")
        for small, large in [sizes[:2], sizes[2:]]:
            for key, what in [("ns_per_cell", "time per iteration"), ("bytes_per_cell", "memory")]:
                growth = 10 * per_cell[large][key] / per_cell[small][key]
                case = f"{name}: growth of {what} from {small} to {large} cells"
                targets.append(Target(case, growth, "at most", 10 * _SLACK))
        refusal = _attempt(project, project.mesh(_TOO_LARGE))
        ms = refusal.ms if refusal.failure else nan
        targets.append(Target(f"{name}: ms to refuse {_TOO_LARGE} cells", ms, "at most", 100))
    return Report(rows, targets, failures)


def _attempt(project: Project, changes: Data) -> Outcome:
    with new_handle(project.library, project.sharp) as handle:
        try:
            handle.set(changes)
        except LibraryError as error:
            return Outcome(0.0, failure=str(error))
        return handle.solve()
