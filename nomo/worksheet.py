"""One solved formula as a Calculation, for the sheet of `nomo solve --pdf`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from nomo.calculation import Calculation, Heading
from nomo.catalogue import find
from nomo.formula.entry import Entry
from nomo.formula.solution import Solution, solve
from nomo.reading.assignments import read_given
from nomo.reading.inputs import Inputs
from nomo.reading.project import open_request


@dataclass(frozen=True)
class Worksheet:
    entry: Entry
    typed: Mapping[str, str]
    solution: Solution


def request(formula: str, typed: Mapping[str, str], unknown: str | None) -> Inputs:
    return Inputs.from_request({"formula": formula, "given": dict(typed), "for": unknown or ""})


def calculate(inputs: Inputs) -> Calculation[Worksheet]:
    asked = open_request(inputs)
    entry = find(asked.text("formula"))
    typed = {name: str(value) for name, value in asked.mapping("given").items()}
    given, misread = read_given(entry, typed)
    solution = solve(entry, given, asked.text("for", "") or None)
    solution = replace(solution, remarks=(*misread, *solution.remarks))
    return Calculation(
        kind="solve",
        heading=Heading(),
        results=solution.to_json(),
        steps=tuple(step for steps in solution.workings for step in steps),
        remarks=solution.remarks,
        cited=(entry,),
        inputs=inputs.files,
        details=Worksheet(entry, typed, solution),
    )
