"""How often pins and IPOPT succeed from the same randomly perturbed guesses."""

from pins_bench.examples import read_examples
from pins_bench.isolated import IsolatedPeer
from pins_bench.library import Data
from pins_bench.plan import Plan
from pins_bench.report import Report, Row, Target
from pins_bench.settings import best_settings
from pins_bench.start import Start


def measure(plan: Plan) -> Report:
    """A success is convergence to the known optimum; `elsewhere` counts other local optima."""
    seeds = range(3 if plan.quick else 20)
    rows: list[Row] = []
    targets, failures = [], []
    for project in plan.projects(read_examples()):
        name, optimum, start = project.example.name, project.example.optimum, project.start()
        guesses = [start.perturbed(seed) for seed in seeds]
        ours = [project.solve(_table(guess)) for guess in guesses]
        # The quickest settings skip safeguards, which matter here.
        settings = {**best_settings("ipopt", name), "fast_step_computation": "no"}
        with IsolatedPeer("ipopt", name, start, settings) as ipopt:
            theirs = [ipopt.solve(guess, plan.peer_limit) for guess in guesses]
        counts = {}
        for who, outcomes in [("pins", ours), ("ipopt", theirs)]:
            counts[who] = sum(not outcome.against(optimum).failure for outcome in outcomes)
            counts[f"{who}_elsewhere"] = sum(not each.failure for each in outcomes) - counts[who]
        rows.append({"problem": name, "guesses": len(seeds), **counts})
        targets.append(Target(f"{name}: successes", counts["pins"], "at least", counts["ipopt"]))
        failures += [
            f"{name}, seed {seed}, pins: {failure}"
            for seed, outcome in zip(seeds, ours, strict=True)
            if (failure := outcome.against(optimum).failure)
        ]
    return Report(rows, targets, failures)


def _table(guess: Start) -> Data:
    return {
        "Guess.guess_type": "table",
        **{f"Guess.states.{name}": values for name, values in guess.states.items()},
        **{f"Guess.parameters.{name}": value for name, value in guess.unknowns.items()},
    }
