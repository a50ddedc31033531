"""The mesh and the guess, which every solver shares."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

NOISE = 0.2


@dataclass(frozen=True)
class Start:
    """States on the nodes as pins has them, where two segments each have a node at their joint."""

    zeta: Array
    states: Mapping[str, Array]
    unknowns: Mapping[str, float]

    def without_joints(self) -> "Start":
        """Return the same start with one node at each joint."""
        keep = np.append(True, np.diff(self.zeta) > 0)
        states = {name: values[keep] for name, values in self.states.items()}
        return Start(self.zeta[keep], states, self.unknowns)

    def perturbed(self, seed: int) -> "Start":
        """Add three random half-waves to each state, and stretch each unknown at random.

        The waves of a state have the deviation NOISE times its range, or for a constant guess
        times a tenth of its size (at least 1). An unknown is multiplied by exp(N(0, NOISE)).
        """
        random = np.random.default_rng(seed)
        share = (self.zeta - self.zeta[0]) / (self.zeta[-1] - self.zeta[0])
        waves = np.sin(np.pi * np.outer(share, [1, 2, 3]))
        states = {}
        for name, values in self.states.items():
            size = np.ptp(values) or max(1, abs(values[0])) / 10
            states[name] = values + waves @ random.normal(0, NOISE * size, 3)
        unknowns = {
            name: value * random.lognormal(0, NOISE) for name, value in self.unknowns.items()
        }
        return Start(self.zeta, states, unknowns)
