"""What gems add to a start, and a gem's C methods against the same work in Ruby."""

import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from pins_bench.commands import output, run, run_empty_script
from pins_bench.outcome import Outcome
from pins_bench.places import CHECKOUT, PINS, WORK
from pins_bench.plan import Plan
from pins_bench.report import Report, Row

_EXAMPLES = CHECKOUT / "gem-examples"
_GEMS = ("quadrature", "tridiagonal", "moments")


def measure(plan: Plan) -> Report:
    """A ratio is to the empty script, or to the same work in Ruby."""
    for name in _GEMS:
        output(PINS, "gem", "install", _EXAMPLES / name)
    try:
        rows = _starts(plan)
        calls = json.loads(output(PINS, CHECKOUT / "bench" / "gem_calls.rb"))
    finally:
        for name in _GEMS:
            output(PINS, "gem", "remove", name)
    rows += [{"work": work, "ms": c, "ratio": c / ruby} for work, (c, ruby) in calls.items()]
    return Report(rows, [])


def _starts(plan: Plan) -> list[Row]:
    with TemporaryDirectory(dir=WORK) as folder:
        configuration = Path(folder) / "build_config.rb"
        configuration.write_text('conf.gem File.join(ARGV.first, "moments")\n')
        runs: dict[str, Callable[[], Outcome]] = {
            "start: empty script": run_empty_script,
            "start: require a gem in Ruby": partial(run, PINS, "-e", 'require "quadrature"'),
            "start: require a gem in C": partial(run, PINS, "-e", 'require "moments"'),
            "start: build_config.rb": partial(run, PINS, "-C", folder, "-e", "", _EXAMPLES),
        }
        outcomes = plan.medians(*runs.values())
    return [
        {"work": name, "ms": outcome.ms, "ratio": outcome.ms / outcomes[0].ms}
        for name, outcome in zip(runs, outcomes, strict=True)
    ]
