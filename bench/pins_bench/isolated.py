"""A peer in a process of its own, so that a hang or a crash is one failed solve."""

import multiprocessing
import os
from contextlib import suppress
from math import nan
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Self

from pins_bench.cell import NoClosedFormError
from pins_bench.outcome import Outcome
from pins_bench.peer import Peer
from pins_bench.settings import Settings
from pins_bench.start import Start
from pins_bench.statements import STATEMENTS


class IsolatedPeer:
    """Starts its process on first use, and again after it had to end one."""

    def __init__(self, name: str, example: str, start: Start, settings: Settings) -> None:
        self._arguments = (name, example, start, settings)
        self._worker: tuple[BaseProcess, Connection] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def solve(self, start: Start, limit: float) -> Outcome:
        """Solve from this guess, and give up after `limit` seconds."""
        if self._worker is None:
            ours, theirs = multiprocessing.Pipe()
            process = multiprocessing.get_context("fork").Process(
                target=_serve, args=(theirs, ours, *self._arguments), daemon=True
            )
            process.start()
            theirs.close()
            self._worker = (process, ours)
            if not ours.recv():
                return self._fail("the problem has no such form")
        worker, connection = self._worker
        connection.send(start)
        if not connection.poll(limit):
            return self._fail(f"no answer in {limit:.3g} s")
        try:
            outcome: Outcome = connection.recv()
        except EOFError:
            worker.join()
            if worker.exitcode == 1:
                # A Python exception is a fault of the benchmark, and must not count against a peer.
                raise
            return self._fail("crashed")
        return outcome

    def _fail(self, reason: str) -> Outcome:
        self._stop()
        return Outcome(nan, failure=reason)

    def _stop(self) -> None:
        if self._worker is not None:
            process, connection = self._worker
            process.kill()
            process.join()
            connection.close()
            self._worker = None


def _serve(
    connection: Connection,
    parent_end: Connection,
    name: str,
    example: str,
    start: Start,
    settings: Settings,
) -> None:
    # With the parent's end closed here, this process ends when the parent does.
    parent_end.close()
    # The peers print some remarks at any print level, and standard output is the report's.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    try:
        peer = Peer(name, STATEMENTS[example], start, settings)
    except NoClosedFormError:
        connection.send(False)
        return
    connection.send(True)
    with suppress(EOFError):
        while True:
            connection.send(peer.solve(connection.recv()))
