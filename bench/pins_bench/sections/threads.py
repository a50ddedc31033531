"""Two threads against one, on the model's own mesh and on a large one."""

from functools import partial

from pins_bench.plan import Plan
from pins_bench.report import Report, Row, Target

_USUAL = ("train", "van-der-pol", "robot-arm", "hang-glider")
_LARGE = 100_000
# "Costs nothing" leaves this much for the noise of the clock.
_NO_LOSS = 0.95


def measure(plan: Plan) -> Report:
    """The gain is the time with one thread over the time with two."""
    rows: list[Row] = []
    targets, failures = [], []
    for project in plan.projects(_USUAL):
        example = project.example
        for cells, bound in [(project.cells, _NO_LOSS), (_LARGE, 1.5)]:
            runs = [partial(project.solve, {**project.mesh(cells), "N_threads": n}) for n in (1, 2)]
            one, two = (outcome.against(example.optimum) for outcome in plan.medians(*runs))
            gain, case = one.good_ms / two.good_ms, f"{example.name} on {cells} cells"
            times = {"1_thread_ms": one.good_ms, "2_threads_ms": two.good_ms, "gain": gain}
            rows.append({"problem": example.name, "cells": cells, **times})
            targets.append(Target(f"gain for {case}", gain, "at least", bound))
            failures += [f"{case}: {outcome.failure}" for outcome in (one, two) if outcome.failure]
    return Report(rows, targets, failures)
