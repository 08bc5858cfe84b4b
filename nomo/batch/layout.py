"""The columns that a solved table gains."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from nomo.batch.solve import Batch
from nomo.expression.evaluate import Floats
from nomo.language import Language, Text

_FORMULA = Text("formula", "Formel")
_WARNING = Text("warning", "Warnung")
_SOLVED = Text("solved", "berechnet")
_ERROR = Text("error: ", "Fehler: ")


@dataclass(frozen=True)
class Added:
    heads: list[str]
    numbers: list[Floats]
    """In the units of the heads; NaN for an empty cell."""
    texts: list[list[str]]


def added_columns(batch: Batch, language: Language) -> Added:
    """The unknown, what follows from it, the arguments and defaults used, formula and warning."""
    inputs, count = batch.entry.inputs, len(batch.table.row_numbers)
    others = [n for n in batch.values if n not in batch.table.known and n not in batch.unknowns]
    names = [*batch.unknowns, *sorted(others, key=lambda name: name in inputs)]
    warnings = _by_row(batch.remarks, count, language)
    for index, fault in batch.faults.items():
        warnings[index] = f"{_ERROR[language]}{fault[language]}. {warnings[index]}".removesuffix(
            ". "
        )
    return Added(
        heads=[*(_head(batch, n, language) for n in names), _FORMULA[language], _WARNING[language]],
        numbers=[_numbers(batch, name) for name in names],
        texts=[_by_row(batch.citations, count, language), warnings],
    )


def _numbers(batch: Batch, name: str) -> Floats:
    values = batch.entry.symbol[name].shown_unit.from_si(batch.values[name])
    return np.where(batch.unknowns[name], values, np.nan) if name in batch.table.known else values


def _head(batch: Batch, name: str, language: Language) -> str:
    label = batch.entry.symbol[name].shown_unit.label(language)
    unit = f" [{label}]" if label else ""
    is_taken = name in batch.table.known or any(c.head == name + unit for c in batch.table.columns)
    return f"{name} {_SOLVED[language]}{unit}" if is_taken else name + unit


def _by_row(texts: Mapping[Text, list[int]], count: int, language: Language) -> list[str]:
    """Rows with the same wording share one string, which keeps a long table small and quick."""
    wordings, choice = [""], np.zeros(count, dtype=int)
    for text, rows in texts.items():
        before, position = np.unique(choice[rows], return_inverse=True)
        choice[rows] = len(wordings) + position
        sentence = text[language].removesuffix(".")
        wordings += [f"{wordings[i]}. {sentence}" if i else sentence for i in before.tolist()]
    return list(map(wordings.__getitem__, choice.tolist()))
