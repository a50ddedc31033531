"""IPOPT and Fatrop, through CasADi."""

from time import perf_counter
from typing import Any

import casadi as ca
import numpy as np

from pins_bench.outcome import Outcome
from pins_bench.settings import Settings
from pins_bench.start import Start
from pins_bench.statements import Statement
from pins_bench.transcription import Transcription

_FIXED: Settings = {"print_level": 0, "max_iter": 1000}


class Peer:
    """One solver, ready for one problem on one mesh. Making it ready is not timed."""

    def __init__(self, name: str, statement: Statement, start: Start, settings: Settings) -> None:
        """Raise NoClosedFormError if the problem does not have the form in `settings`."""
        own = dict(settings)
        program = Transcription(statement, start, own.pop("form"), scaled=own.pop("scaled"))
        self._program = program
        self._controls = np.zeros(len(statement.controls))
        if own.pop("controls") == "hint":
            middle = np.nan_to_num(statement.controls).mean(axis=1)
            self._controls = np.array(statement.control_hint or middle)
        bounds = program.bounds()
        self._bounds = {key: ca.DM(values) for key, values in bounds.items()}
        nlp, functions = program.functions(for_fatrop=name == "fatrop")
        options: dict[str, Any] = {
            name: {**_FIXED, **own},
            "cache": functions,
            "print_time": False,
            "show_eval_warnings": False,
            "calc_lam_p": False,
        }
        if name == "fatrop":
            cell, cells = program.cell, program.cells
            options |= {
                "structure_detection": "manual",
                "N": cells,
                "nx": [cell.node_size] * (cells + 1),
                "nu": [cell.inner_size] * cells + [0],
                "ng": [cell.rows.numel() - cell.node_size] * cells + [0],
                "equality": (bounds["ubg"] == 0).tolist(),
            }
        else:
            options[name]["sb"] = "yes"
        self.solution = np.zeros(program.size)
        self._solver = ca.nlpsol(name, name, nlp, options)

    def solve(self, start: Start) -> Outcome:
        """Solve from this guess."""
        guess = ca.DM(self._program.guess(start, self._controls))
        began = perf_counter()
        result = self._solver(x0=guess, **self._bounds)
        ms = 1000 * (perf_counter() - began)
        self.solution = result["x"].full().ravel()
        stats = self._solver.stats()
        failure = "" if stats["success"] else f"status {stats['return_status']}"
        return Outcome(ms, stats["iter_count"], float(result["f"]), failure)
