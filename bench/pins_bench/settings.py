"""The formulations and options that the peers may use, and the best found for each problem."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from pins_bench.places import BENCH

Settings = Mapping[str, Any]

_FILE = BENCH / "peer-settings.json"

_SHARED: Mapping[str, Sequence[Any]] = {
    "scaled": [True, False],
    "controls": ["hint", "zero"],
    "tol": [1e-6, 1e-8],
}

# The first value of each is the default. The keys form, scaled and controls (their guess) shape
# the program. The others are the solver's own options.
CHOICES: Mapping[str, Mapping[str, Sequence[Any]]] = {
    "ipopt": {
        "form": ["implicit", "explicit", "lifted"],
        "mu_init": [1e-1, 1e-3, 1e-5],
        **_SHARED,
        "mu_strategy": ["monotone", "adaptive"],
        "mumps_pivot_order": [7, 0, 6],
        "mumps_scaling": [77, 0],
        "mumps_permuting_scaling": [7, 0],
        "fast_step_computation": ["no", "yes"],
    },
    "fatrop": {
        "form": ["explicit", "iterated", "lifted"],
        "mu_init": [1e-1, 1e2, 1e-3, 1e-5],
        **_SHARED,
    },
}


def first_settings(peer: str) -> Settings:
    """Return the settings of a problem that was never tuned."""
    return {key: values[0] for key, values in CHOICES[peer].items()}


def best_settings(peer: str, example: str) -> Settings:
    """Return what tuning found."""
    return {**first_settings(peer), **_read().get(f"{example} {peer}", {})}


def save_settings(peer: str, example: str, settings: Settings) -> None:
    """Keep what differs from the first settings, one line for each problem and peer."""
    first = first_settings(peer)
    changes = {key: value for key, value in settings.items() if value != first[key]}
    entries = _read() | {f"{example} {peer}": changes}
    lines = [f"  {json.dumps(key)}: {json.dumps(entries[key])}" for key in sorted(entries)]
    _FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def _read() -> dict[str, Settings]:
    return dict(json.loads(_FILE.read_text()))
