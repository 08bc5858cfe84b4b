"""One solved formula as a Calculation, for the sheet of `nomo solve --pdf`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from nomo.calculation import Calculation, Heading
from nomo.catalogue import find
from nomo.catalogue.kuehnel.marks import MATERIALS
from nomo.catalogue.symbols import k as roughness
from nomo.errors import InputError
from nomo.formula.entry import Entry
from nomo.formula.solution import Solution, solve
from nomo.formula.step import Step
from nomo.reading.assignments import read_given
from nomo.reading.inputs import Inputs
from nomo.reading.project import open_request

_MATERIAL = "material"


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
    table_steps = _material_steps(entry, typed)
    given, misread = read_given(entry, {n: text for n, text in typed.items() if n != _MATERIAL})
    if table_steps:
        given["k"], typed["k"] = table_steps[0].result, typed.pop(_MATERIAL)
    solution = solve(entry, given, asked.text("for", "") or None)
    solution = replace(
        solution,
        remarks=(*misread, *solution.remarks),
        workings=tuple((*table_steps, *steps) for steps in solution.workings),
    )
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


def _material_steps(entry: Entry, typed: Mapping[str, str]) -> list[Step]:
    """`material=steel` gives the wall roughness k by Kühnel's Table 1."""
    if _MATERIAL not in typed:
        return []
    if "k" not in entry.inputs or entry.symbol["k"].meaning != roughness.meaning:
        raise InputError("has no wall roughness for a material to give", entry.id)
    if "k" in typed:
        raise InputError("give either k or material, not both", entry.id)
    return [MATERIALS.named_step(typed[_MATERIAL])]
