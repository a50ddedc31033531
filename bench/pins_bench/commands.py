"""Runs whole commands, pins among them, and times them."""

import os
import shlex
import subprocess
import sys
from pathlib import Path
from time import perf_counter

from pins_bench.outcome import Outcome
from pins_bench.places import PINS, WORK


class CommandError(Exception):
    """A command ended with an error."""


def run(*command: str | Path, cache: Path = WORK / "cache") -> Outcome:
    """Time a command."""
    began = perf_counter()
    output(*command, cache=cache)
    return Outcome(1000 * (perf_counter() - began))


def output(*command: str | Path, cache: Path = WORK / "cache") -> str:
    """Run with the benchmark's own cache and library folder, so that the user's do not count."""
    settings = {"PINS_CACHE": str(cache), "PINS_HOME": str(WORK / "home"), "PINS_AOT": "wait"}
    done = subprocess.run(
        command, env=os.environ | settings, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    if done.returncode:
        line = shlex.join(map(str, command))
        raise CommandError(f"{line} exited with {done.returncode}:\n{done.stderr}")
    return done.stdout


def empty_script() -> Path:
    """Return a Ruby script that does nothing."""
    script = WORK / "empty.rb"
    script.touch()
    return script


def run_empty_script() -> Outcome:
    """Start pins on a Ruby script that does nothing."""
    return run(PINS, empty_script())


def run_standalone(*arguments: str | Path) -> Outcome:
    """Run a job of pins_bench.standalone in a Python of its own."""
    return run(sys.executable, "-m", "pins_bench.standalone", *arguments)
