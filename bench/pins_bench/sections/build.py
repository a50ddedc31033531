"""From a model file to its library, with the runtime cached. Times are of whole commands."""

import shutil
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from pins_bench.commands import run, run_empty_script, run_standalone
from pins_bench.examples import Example, read_examples
from pins_bench.outcome import Outcome, medians
from pins_bench.places import PINS, WORK
from pins_bench.plan import Plan
from pins_bench.project import Project, copy_sources
from pins_bench.report import Report, Row, Target
from pins_bench.statements import STATEMENTS

_USUAL = ("train", "mass-chain")
# No other example has one state, so building this one caches nothing but the runtime.
_PRIMER = "hypersensitive"
_MANY_STATES = 20
_CASADI_JOBS = {"casadi_cell": "compile_cell_functions", "casadi_program": "compile_program"}


def measure(plan: Plan) -> Report:
    """CasADi compiles in two ways: one cell's functions, and all that nlpsol derives."""
    rows: list[Row] = []
    targets = []
    with TemporaryDirectory(dir=WORK) as folder:
        primed = Path(folder) / "cache"
        copy_sources(read_examples()[_PRIMER], Path(folder) / _PRIMER)
        run(PINS, "build", Path(folder) / _PRIMER, cache=primed)
        for project in plan.projects(_USUAL):
            name = project.example.name
            runs = {"pins": partial(_pins, project.example, primed)}
            runs |= {key: partial(_casadi, project, job) for key, job in _CASADI_JOBS.items()}
            *builds, empty = medians(*runs.values(), run_empty_script, seconds=0, rounds=3)
            ms = {key: outcome.ms for key, outcome in zip(runs, builds, strict=True)}
            times = {f"{key}_ms": value for key, value in ms.items()}
            rows.append({"problem": name, **times, "empty_script_ms": empty.ms})
            if len(STATEMENTS[name].states) < _MANY_STATES:
                starts = ms["pins"] / empty.ms
                targets.append(Target(f"{name}: starts of an empty script", starts, "at most", 3))
            else:
                targets += [
                    Target(f"{name}: {key} over pins", ms[key] / ms["pins"], "at least", 3)
                    for key in _CASADI_JOBS
                ]
    return Report(rows, targets)


def _pins(example: Example, primed: Path) -> Outcome:
    with TemporaryDirectory(dir=WORK) as folder:
        project, cache = Path(folder) / example.name, Path(folder) / "cache"
        copy_sources(example, project)
        shutil.copytree(primed, cache, symlinks=True)
        return run(PINS, "build", project, cache=cache)


def _casadi(project: Project, job: str) -> Outcome:
    with TemporaryDirectory(dir=WORK) as folder:
        return run_standalone(job, project.example.name, project.saved_start(), folder)
