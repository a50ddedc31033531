"""What the user asked the benchmark to cover."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from pins_bench.outcome import Outcome, medians
from pins_bench.project import Project, built
from pins_bench.report import progress


@dataclass(frozen=True)
class Plan:
    """With no `problems`, each section takes its usual ones."""

    problems: Sequence[str]
    quick: bool

    @property
    def peer_limit(self) -> float:
        """The seconds after which a peer's solve counts as failed."""
        return 20 if self.quick else 60

    def projects(self, usual: Iterable[str]) -> Iterator[Project]:
        """Build the chosen problems one by one."""
        for name in self.problems or usual:
            progress(f"  {name}")
            yield built(name)

    def medians(self, *runs: Callable[[], Outcome]) -> list[Outcome]:
        """Time the runs side by side."""
        return medians(*runs, seconds=0.3 if self.quick else 2, rounds=3 if self.quick else 7)
