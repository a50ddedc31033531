"""The sweeps of the linear solve on one core, against that core's rate of multiply-adds."""

import ctypes
import os
import shlex
from collections.abc import Callable
from functools import partial
from time import perf_counter

from pins_bench.commands import run
from pins_bench.compiled import FLAGS
from pins_bench.outcome import Outcome
from pins_bench.places import BENCH, CHECKOUT, WORK
from pins_bench.plan import Plan
from pins_bench.report import Report, Row

# States and controls
_SIZES = [(2, 1), (4, 1), (6, 3), (12, 4), (24, 3)]
_ROUNDS = 20


def measure(plan: Plan) -> Report:
    """The matrices are dense, and only the operations of their products count."""
    rows: list[Row] = []
    for states, controls in _SIZES:
        library = _compiled(states, controls)
        runs = [partial(_timed, job) for job in (library.run_sweeps, library.run_peak)]
        ours, peak = (outcome.objective / outcome.ms / 1e6 for outcome in plan.medians(*runs))
        rates = {"gflops": ours, "peak_gflops": peak, "share": ours / peak}
        rows.append({"states": states, "controls": controls, **rates})
    return Report(rows, [])


def _compiled(states: int, controls: int) -> ctypes.CDLL:
    file = WORK / f"linear-solve-{states}-{controls}.so"
    run(
        *shlex.split(os.environ.get("CC", "cc")),
        *FLAGS,
        f"-I{CHECKOUT}/pins-runtime/src/main/c/include",
        *(f"-DPINS_STATES={states}", "-DPINS_UNKNOWNS=0", f"-DPINS_CONTROLS={controls}"),
        *(BENCH / "linear_solve.c", "-o", file, "-lm"),
    )
    library = ctypes.CDLL(str(file))
    library.run_sweeps.restype = library.run_peak.restype = ctypes.c_double
    return library


def _timed(job: Callable[[int], float]) -> Outcome:
    """The outcome's objective is the count of operations."""
    began = perf_counter()
    operations = job(_ROUNDS)
    return Outcome(1000 * (perf_counter() - began), objective=operations)
