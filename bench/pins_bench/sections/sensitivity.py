"""What the target's derivative by every parameter adds to a cold solve."""

from functools import partial

from pins_bench.examples import read_examples
from pins_bench.plan import Plan
from pins_bench.report import Report, Row, Target


def measure(plan: Plan) -> Report:
    """The share is the added time over that of the plain solve."""
    rows: list[Row] = []
    targets, failures = [], []
    for project in plan.projects(read_examples()):
        name = project.example.name
        plain, more = plan.medians(
            partial(project.solve, {}), partial(project.solve, {"Solver.sensitivity": True})
        )
        share = more.good_ms / plain.good_ms - 1
        count = sum(key.startswith("Parameters.") for key in project.written)
        times = {"solve_ms": plain.good_ms, "with_sensitivity_ms": more.good_ms, "share": share}
        rows.append({"problem": name, "parameters": count, **times})
        targets.append(Target(f"{name}: added share", share, "at most", 0.5))
        failures += [f"{name}: {outcome.failure}" for outcome in (plain, more) if outcome.failure]
    return Report(rows, targets, failures)
