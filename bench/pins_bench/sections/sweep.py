"""pins sweep: neighbours against cold starts, two jobs against one, and growth with the cases."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from pins_bench.commands import output
from pins_bench.examples import read_examples
from pins_bench.places import PINS, WORK
from pins_bench.plan import Plan
from pins_bench.report import Report, Row, Target, progress

_LINE = "--vary alpha=0.3:0.4:1000"
_GRID = "--vary alpha=0.3:0.33:40 --vary gm=0.16:0.176:25"
_SMALL = "--set Mesh.segments.0.n=20 --vary x2_i=0.5:1.5:100 --jobs 2 --vary x1_i=-0.5:0.5:"

# The example and the arguments of each run.
_RUNS = {
    "line": ("train", f"{_LINE} --jobs 2"),
    "line, cold": ("train", f"{_LINE} --jobs 2 --cold"),
    "line, one job": ("train", f"{_LINE} --jobs 1"),
    "grid": ("train", f"{_GRID} --jobs 2"),
    "grid, cold": ("train", f"{_GRID} --jobs 2 --cold"),
    "small": ("van-der-pol", f"{_SMALL}100"),
    "small, ten times": ("van-der-pol", f"{_SMALL}1000"),
}

# A child starts with the peak memory of its parent, so a small process has to stand between.
_WITH_PEAK = (
    "import resource, subprocess, sys; code = subprocess.call(sys.argv[1:]);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss); sys.exit(code)"
)


@dataclass(frozen=True)
class _Figures:
    """`seconds` runs from the first case to the finished summary, and `whole` is the command's."""

    cases: float
    seconds: float
    whole: float
    megabytes: float


def _sweep(example: str, arguments: str) -> _Figures:
    model = read_examples()[example].model
    with TemporaryDirectory(dir=WORK) as folder:
        command: list[str | Path] = [PINS, "sweep", model, "--json", "-o", folder]
        began = perf_counter()
        lines = output(sys.executable, "-c", _WITH_PEAK, *command, *arguments.split()).splitlines()
        whole = perf_counter() - began
    tally = json.loads(lines[0])
    megabytes = int(lines[1]) / (1e6 if sys.platform == "darwin" else 1e3)
    return _Figures(tally["cases"], tally["seconds"], whole, megabytes)


def _medians(rounds: int) -> dict[str, _Figures]:
    for example, arguments in (("train", "--vary alpha=0.3"), ("van-der-pol", "--vary x2_i=1")):
        _sweep(example, arguments)
    taken: dict[str, list[_Figures]] = {name: [] for name in _RUNS}
    for number in range(rounds):
        progress(f"  round {number + 1} of {rounds}")
        for name, run in _RUNS.items():
            taken[name].append(_sweep(*run))
    return {
        name: _Figures(
            runs[0].cases,
            median(run.seconds for run in runs),
            median(run.whole for run in runs),
            median(run.megabytes for run in runs),
        )
        for name, runs in taken.items()
    }


def measure(plan: Plan) -> Report:
    """Every case must converge. The cold solves share one process, and allocate once a batch."""
    found = _medians(1 if plan.quick else 3)
    rows: list[Row] = [
        {
            "sweep": name,
            "problem": _RUNS[name][0],
            "cases": figures.cases,
            "seconds": figures.seconds,
            "ms_per_case": 1000 * figures.seconds / figures.cases,
            "command_seconds": figures.whole,
            "peak_mb": figures.megabytes,
        }
        for name, figures in found.items()
    ]

    def ratio(slow: str, fast: str) -> float:
        return found[slow].seconds / found[fast].seconds

    memory = found["small, ten times"].megabytes / found["small"].megabytes
    targets = [
        Target("line: cold over neighbours", ratio("line, cold", "line"), "at least", 5),
        Target("grid: cold over neighbours", ratio("grid, cold", "grid"), "at least", 5),
        Target("line: one job over two", ratio("line, one job", "line"), "at least", 1.7),
        Target("ten times the cases: time", ratio("small, ten times", "small"), "at most", 11),
        Target("ten times the cases: memory", memory, "at most", 1.2),
    ]
    return Report(rows, targets)
