"""A finished derivation as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from nomo.expression.tree import Equation
from nomo.expression.typeset import Plain
from nomo.formula.formula import Formula
from nomo.language import Text, fixed, number, spelled

IDENTICAL = 1e-12
"""Two forms that differ by less, in arithmetic with 40 digits, are the same form."""

# No explanation covers a larger difference in a constant.
_MOST_DIFFERENCE = 0.01


@dataclass(frozen=True)
class Move:
    """One line of a derivation: its number, why it holds, and the equation."""

    label: str
    reason: Text
    equation: Equation


@dataclass(frozen=True)
class Constant:
    """A constant as the source prints it, and as the premises give it."""

    printed: str
    derived: float
    explanation: Text | None = None

    @property
    def difference(self) -> float:
        return float(self.printed) / self.derived - 1

    @property
    def is_rounded(self) -> bool:
        printed = Decimal(self.printed)
        last_place = int(printed.normalize().as_tuple().exponent)
        return abs(self.derived - float(printed)) <= 0.5 * 10.0**last_place

    @property
    def holds(self) -> bool:
        accounted_for = self.is_rounded or self.explanation is not None
        return accounted_for and abs(self.difference) < _MOST_DIFFERENCE

    def in_words(self) -> Text:
        def worded(language: Any) -> str:
            return _CONSTANT[language].format(
                printed=spelled(self.printed, language),
                derived=number(self.derived, language, 6),
                difference=fixed(100 * self.difference, 3, language, sign=True),
            )

        return Text.joined(filter(None, [Text.made_by(worded), self.explanation]), " ")


@dataclass(frozen=True)
class Derivation:
    formula: Formula
    moves: tuple[Move, ...]
    printed_names: Mapping[str, str]
    constants: tuple[Constant, ...]
    mismatch: float
    """The largest relative gap between the two forms, once the constants are unrounded."""

    @property
    def holds(self) -> bool:
        return self.mismatch < IDENTICAL and all(constant.holds for constant in self.constants)

    @property
    def conclusion(self) -> list[Text]:
        verdict = _DIFFERS if not self.holds else _UP_TO_CONSTANTS if self.constants else _SAME
        return [verdict, *(constant.in_words() for constant in self.constants)]

    def to_json(self) -> dict[str, Any]:
        plain = Plain("en", self.printed_names)
        return {
            "formula": self.formula.id,
            "holds": self.holds,
            "steps": [
                {"label": m.label, "reason": m.reason.en, "equation": plain.equation(m.equation)}
                for m in self.moves
            ],
            "constants": [
                {"printed": float(c.printed), "derived": c.derived, "difference": c.difference}
                for c in self.constants
            ],
        }


_CONSTANT = Text(
    "Printed {printed}, derived {derived} ({difference} %).",
    "Gedruckt {printed}, hergeleitet {derived} ({difference} %).",
)
_SAME = Text("This equals the printed formula.", "Das ist gleich der gedruckten Formel.")
_UP_TO_CONSTANTS = Text(
    "This equals the printed formula, up to the rounding of its constants.",
    "Das ist gleich der gedruckten Formel bis auf die Rundung ihrer Konstanten.",
)
_DIFFERS = Text("This is NOT the printed formula.", "Das ist NICHT die gedruckte Formel.")
