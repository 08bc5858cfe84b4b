"""Timing, and the row that a benchmark reports."""

import math
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

EXAMPLES = Path(__file__).parent.parent / "examples"

Work = Callable[[], object]


@dataclass(frozen=True)
class Row:
    """`ours` over `theirs` should be at most `target`; without a target the ratio only informs."""

    work: str
    ours: float
    peer: str
    theirs: float
    target: float | None = None
    unit: str = "s"

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs

    @property
    def holds(self) -> bool:
        return self.target is None or self.ratio <= self.target


def fastest(*works: Work, rounds: int = 5) -> list[float]:
    """The least wall time of each. They take turns, so that a busy moment slows all alike."""
    best = [math.inf] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def python(*arguments: str | Path) -> Work:
    """A whole Python process."""
    command = [sys.executable, *map(str, arguments)]
    return lambda: subprocess.run(command, check=True, capture_output=True)


def nomo(*arguments: str | Path) -> Work:
    """A whole nomo process."""
    return python("-m", "tui", *arguments)


def importing(*modules: str) -> Work:
    """A process that only imports: the floor under any program built on these modules."""
    return python("-c", f"import {', '.join(modules)}")
