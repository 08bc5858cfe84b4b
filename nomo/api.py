"""The functions behind the names that `nomo` exports."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from nomo.calculation import Calculation
from nomo.catalogue import find
from nomo.formula import solution
from nomo.formula.solution import Solution
from nomo.kinds import calculate_project
from nomo.reading.assignments import read_given, symbol_named
from nomo.reading.inputs import Inputs


def solve(formula: str, unknown: str | None = None, /, **values: ArrayLike | str) -> Solution:
    """Solve a formula of the catalogue for the symbol left out, or for `unknown`.

    Values are SI floats, arrays, or text with a unit. Python reserves `lambda`; write `lambda_`.

    >>> round(solve("vienna", q="8,4 l/s", d=0.07, m=3.5)["I"], 5)
    0.10375
    """
    entry = find(formula)
    named: dict[str, Any] = {
        symbol_named(entry, name.removesuffix("_")).name: value for name, value in values.items()
    }
    typed = {
        name: value if isinstance(value, str) else "; ".join(value)
        for name, value in named.items()
        if isinstance(value, str) or (entry.symbol[name].listed and _is_words(value))
    }
    read, misread = read_given(entry, typed)
    solved = solution.solve(entry, {**named, **read}, unknown)
    return replace(solved, remarks=(*misread, *solved.remarks))


def _is_words(value: object) -> bool:
    return isinstance(value, list | tuple) and {type(entry) for entry in value} == {str}


def calculate(path: str | os.PathLike[str]) -> Calculation[Any]:
    """Carry out the calculation that a project file describes."""
    return calculate_project(Inputs.from_path(Path(path)))
