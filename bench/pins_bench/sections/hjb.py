"""The Air3D game on 101^3 points beside hj-reachability, with the same schemes and steps."""

import json
from pathlib import Path
from typing import Any

import numpy as np

from pins_bench.commands import output
from pins_bench.places import BENCH, CHECKOUT, EXAMPLES, PINS, WORK
from pins_bench.plan import Plan
from pins_bench.report import Report, Row, Target, progress

_POINTS = 101
_SCHEMES = {"medium": ("ENO2", "RK2"), "very_high": ("WENO5", "RK3")}
_FOLDER = WORK / "hjb"
# ENO's choice of stencil can turn on a rounding error, so the values are compared in the mean.
_SAME = 1e-6


def _peer_python() -> Path:
    """Install JAX, which is large, only when this section runs."""
    environment = CHECKOUT / ".venv" / "bench-hjb"
    script = CHECKOUT / "scripts" / "lib" / "venv.sh"
    install = 'source "$0" && pins_make_venv "$1" "$2"'
    output("bash", "-c", install, script, environment, BENCH / "hjb-requirements.txt")
    return environment / "bin" / "python"


def _ours(**settings: object) -> dict[str, Any]:
    chosen = {"ND": [_POINTS - 1, _POINTS - 1, _POINTS], "FORMAT_FULLDATA": 0} | settings
    options = [f"--set={name}={value}" for name, value in chosen.items()]
    header = EXAMPLES / "air3d" / "air3d.h"
    summary: dict[str, Any] = json.loads(
        output(PINS, "hjb", header, "--json", "-o", _FOLDER, *options)
    )
    return summary


def measure(plan: Plan) -> Report:
    """Both solvers use all cores. Memory is the peak of the engine's whole process."""
    python, horizon, peer_file = _peer_python(), 0.02 if plan.quick else 0.1, WORK / "air3d.npy"
    rows: list[Row] = []
    targets = []
    for accuracy, (scheme, stages) in _SCHEMES.items():
        name = f"{scheme} with {stages}"
        progress(f"  {name}")
        job = ("-m", "pins_bench.reachability", accuracy, str(_POINTS), str(horizon), peer_file)
        peer = json.loads(output(python, *job))
        settings = {"TYPE_SCHEME": scheme, "TYPE_RK": stages, "T": horizon, "DT": peer["dt"]}
        alone, both = _ours(THREADS=1, **settings), _ours(**settings)
        # The file repeats the first point of the periodic axis, and has the first axis fastest.
        values = np.loadtxt(_FOLDER / "VF.dat").reshape(-1, _POINTS, _POINTS)[:-1].T
        difference = float(np.abs(values - np.load(peer_file)).mean())
        speedup, doubles = peer["ms"] / both["solve_ms"], both["memory_bytes"] / 8 / both["points"]
        rows.append(
            {
                "scheme": name,
                "steps": both["iterations"],
                "pins_ms": both["solve_ms"],
                "pins_1_thread_ms": alone["solve_ms"],
                "hj_reachability_ms": peer["ms"],
                "speedup": speedup,
                "doubles_per_point": doubles,
                "mean_difference": difference,
            }
        )
        targets += [
            Target(f"speedup, {name}", speedup, "at least", 3),
            Target(f"doubles per point, {name}", doubles, "at most", 6),
            Target(f"mean difference of the values, {name}", difference, "at most", _SAME),
        ]
    return Report(rows, targets)
