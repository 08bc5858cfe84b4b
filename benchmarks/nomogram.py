"""A three-scale nomogram as a whole process, beside PyNomo and beside the bare imports."""

import importlib.util
import shutil
import tempfile
from pathlib import Path

from benchmarks.harness import Row, fastest, importing, nomo, python

WORK = "A three-scale nomogram, whole process"

# The same chart, separated by hand as PyNomo needs it: lg 0.7 + 1.3 lg x − lg z − 2 lg y = 0.
PYNOMO = """
import sys
from math import log10
from pynomo.nomographer import Nomographer

def scale(title, low, high, function):
    return {"title": title, "u_min": low, "u_max": high, "function": function,
            "scale_type": "log smart", "tick_levels": 4, "tick_text_levels": 3}

Nomographer({
    "filename": sys.argv[1], "paper_height": 21.0, "paper_width": 15.0,
    "transformations": [("rotate", 0.01), ("scale paper",)],
    "block_params": [{
        "block_type": "type_1", "isopleth_values": [[8, "x", 3]],
        "f1_params": scale("x", 1, 50, lambda x: log10(0.7) + 1.3 * log10(x)),
        "f2_params": scale("z", 0.01, 500, lambda z: -log10(z)),
        "f3_params": scale("y", 0.5, 8, lambda y: -2 * log10(y)),
    }],
})
"""


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "chart.pdf")
        works = [
            nomo("chart", "z = 0.7*x^1.3/y^2", "x=1..50", "y=0.5..8", "-o", output),
            importing("sympy", "matplotlib.backends.backend_pdf"),
        ]
        if importlib.util.find_spec("pynomo") and shutil.which("latex"):
            works.append(python("-c", PYNOMO, output))
        ours, imports, *pynomo = fastest(*works)
    return [
        Row(WORK, ours, "importing sympy and matplotlib's PDF back end", imports, 1.5),
        *(Row(WORK, ours, 'PyNomo, "log smart"', theirs, 1.0) for theirs in pynomo),
    ]
