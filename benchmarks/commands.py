"""Whole commands, each beside a process that only imports what such a program would need."""

import tempfile
from pathlib import Path

from benchmarks.harness import EXAMPLES, Row, fastest, importing, nomo

_FOR_REPORTS = (
    "sympy",
    "scipy.sparse.linalg",
    "matplotlib.backends.backend_pdf",
    "reportlab.platypus",
)


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        solve, solve_floor, report, report_floor = fastest(
            nomo("solve", "pipe", "q=8,4l/s", "d=70mm", "k=0,25mm"),
            importing("numpy", "sympy"),
            nomo("report", EXAMPLES / "village.toml", "-o", Path(folder) / "village.pdf"),
            importing(*_FOR_REPORTS),
        )
    return [
        Row("`nomo solve pipe`", solve, "importing numpy and sympy", solve_floor, 1.5),
        Row("The village report", report, "importing its four libraries", report_floor, 3),
    ]
