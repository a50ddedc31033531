"""Searches each peer's formulations and options for its fastest solve of a problem."""

import itertools
from math import inf

from pins_bench.examples import Example
from pins_bench.isolated import IsolatedPeer
from pins_bench.outcome import AGREEMENT
from pins_bench.report import progress
from pins_bench.settings import CHOICES, Settings, best_settings, save_settings
from pins_bench.start import Start

_LIMIT_S = 15
# A smaller gain may be noise.
_GAIN = 0.95


def tune(peer: str, example: Example, start: Start) -> None:
    """Start from the saved settings, change them for as long as that gains, and save them."""
    choices = CHOICES[peer]
    times: dict[str, float] = {}
    best, best_ms = best_settings(peer, example.name), inf

    def attempt(settings: Settings) -> None:
        nonlocal best, best_ms
        if repr(settings) not in times:
            limit = min(_LIMIT_S, 0.1 + 2 * best_ms / 1000)
            times[repr(settings)] = ms = _time(peer, example, start, settings, limit)
            if ms < _GAIN * best_ms:
                best, best_ms = settings, ms

    # These three interact, and decide whether the solver converges at all.
    saved = best
    coupled = ("scaled", "form", "mu_init")
    for values in itertools.product(*(choices[key] for key in coupled)):
        attempt({**saved, **dict(zip(coupled, values, strict=True))})
    before = None
    while best is not before:
        before = best
        for key, options in choices.items():
            for option in options:
                attempt({**best, key: option})
    save_settings(peer, example.name, best)
    result = f"{best_ms:.3g} ms" if best_ms < inf else "none converged"
    progress(f"{example.name}, {peer}: {len(times)} settings tried, {result}")


def _time(peer: str, example: Example, start: Start, settings: Settings, limit: float) -> float:
    with IsolatedPeer(peer, example.name, start, settings) as solver:
        # Half the margin, so that it agrees with a solver that is as near from the other side.
        first = solver.solve(start, limit).against(example.optimum, AGREEMENT / 2)
        if first.failure:
            return inf
        repeats = 3 if first.ms < 100 else 0
        return min([first.ms, *(solver.solve(start, limit).ms for _ in range(repeats))])
