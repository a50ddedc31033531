"""Writing and opening the report of a thousand to a million rows, smooth and noisy."""

import math
import os
import shutil
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np

from pins_bench.commands import run
from pins_bench.outcome import Outcome, medians
from pins_bench.places import PINS, WORK
from pins_bench.plan import Plan
from pins_bench.report import Report, Row, Target, progress

_HEADER = "# SOLUTION\nzeta\tu\tx\tv\tlambda1__xo\tlambda2__xo\tx_D\tv_D"
_BROWSER_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    " --disable-component-update --disable-sync --window-size=1400,1400"
)


def measure(plan: Plan) -> Report:
    """Noise is the worst case, since no row of it lies on the line through others."""
    longest = 100_000 if plan.quick else 1_000_000
    cases = [(1000, False), (longest // 10, False), (longest, False), (longest, True)]
    figures = [_measure(rows, noisy=noisy) for rows, noisy in cases]
    short, tenth, smooth, noise = figures
    table: list[Row] = [
        {"rows": rows, "curves": "noisy" if noisy else "smooth", **found}
        for (rows, noisy), found in zip(cases, figures, strict=True)
    ]
    targets = [
        Target("time for 10 times the rows", smooth["write ms"] / tenth["write ms"], "at most", 12),
        Target("time over numpy.loadtxt", smooth["write ms"] / smooth["loadtxt ms"], "at most", 3),
        Target("opening over 1000 rows", smooth["open ms"] / short["open ms"], "at most", 1.5),
        Target("the same with noise", noise["open ms"] / short["open ms"], "at most", 3),
    ]
    return Report(table, targets)


def _measure(rows: int, *, noisy: bool) -> dict[str, float]:
    progress(f"  {rows} rows")
    zeta = np.linspace(0, 1, rows)
    curves = np.sin(np.outer(zeta, np.arange(1, 8) * 9.0))
    if noisy:
        curves += np.random.default_rng(1).normal(0, 0.1, curves.shape)
    with TemporaryDirectory(dir=WORK) as folder:
        result, page = Path(folder) / "result.txt", Path(folder) / "result.html"
        np.savetxt(
            result, np.column_stack([zeta, curves]), "%.17g", "\t", header=_HEADER, comments=""
        )
        steps = partial(run, PINS, "report", result), partial(_load, result), partial(_open, page)
        write, load, opening = medians(*steps, seconds=0, rounds=3)
        return {
            "write ms": write.ms,
            "loadtxt ms": load.ms,
            "open ms": opening.ms,
            "result MB": result.stat().st_size / 1e6,
            "page MB": page.stat().st_size / 1e6,
        }


def _load(result: Path) -> Outcome:
    began = perf_counter()
    np.loadtxt(result, skiprows=2)
    return Outcome(1000 * (perf_counter() - began))


def _open(page: Path) -> Outcome:
    """Time Chromium from its start to a picture of the page."""
    browser = shutil.which("chromium")
    if browser is None:
        return Outcome(math.nan)
    flags = _BROWSER_FLAGS.split() + (["--no-sandbox"] if os.geteuid() == 0 else [])
    with TemporaryDirectory(dir=page.parent) as profile:
        outputs = f"--user-data-dir={profile}", f"--screenshot={page.with_suffix('.png')}"
        return run(browser, *flags, *outputs, page.as_uri())
