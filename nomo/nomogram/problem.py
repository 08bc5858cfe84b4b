"""What is to be charted. Every value here is in the unit in which its scale is graduated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from nomo.expression.evaluate import Flags, Floats
from nomo.expression.tree import Equation
from nomo.expression.typeset import Spelling
from nomo.language import Language, Text, number
from nomo.scales.ranges import Function, Span, Values
from nomo.units import ONE, Unit

Compute = Callable[[Values], Floats]

_UNNAMED = Text("", "")


@dataclass(frozen=True)
class Quantity:
    name: str
    unit: Unit = ONE
    meaning: Text = _UNNAMED
    printed: str = ""
    """The symbol on paper, if it differs from the typed name."""

    @property
    def symbol(self) -> str:
        return self.printed or self.name

    @property
    def marked(self) -> str:
        """The symbol as it stands in a sheet's wording."""
        return f"${self.symbol}$"

    def stated(self, value: float, language: Language = "en") -> str:
        """Such as "d = 70 mm"."""
        amount = self.unit.after(number(value, language), language)
        return f"{Spelling.of(self.symbol).plain()} = {amount}"


@dataclass(frozen=True)
class Second:
    """A second graduation on a scale's other side: another unit, or something that follows."""

    quantity: Quantity
    of: Function


@dataclass(frozen=True)
class Marks:
    """Named values on a scale's other side. Where they crowd, the earlier one stays."""

    heading: Text
    labels: Mapping[float, Text]


@dataclass(frozen=True)
class Variable:
    quantity: Quantity
    span: Span
    back: Second | Marks | None = None
    derived: bool = False
    """The span follows from the others, and may still be rounded."""
    chosen: bool = True
    """The user typed the span."""
    steady: bool = False
    """One value serves many readings, as a roughness does: the first choice for fixing."""


@dataclass(frozen=True)
class Companion:
    """One more scale, read where the ruler lies on two neighbours anyway: v beside q and d."""

    name: str
    variable: Variable
    equation: Equation
    compute: Compute


@dataclass(frozen=True)
class Problem:
    """`compute` gives the result from the other variables, and NaN where there is none.

    `equation` is None for a formula that is more than one equation.
    """

    variables: Mapping[str, Variable]
    result: str
    compute: Compute
    equation: Equation | None
    place: str
    fixed: tuple[tuple[Quantity, float], ...] = ()
    example: Mapping[str, float] = field(default_factory=dict)
    companions: tuple[Companion, ...] = ()
    in_order: bool = False
    """Whether the ruler must take the variables in the order given."""
    is_valid: Callable[[Values], Flags] | None = None
    """Whether values lie within the source's range of validity, as an example should."""
    warnings: tuple[Text, ...] = ()

    def is_physical(self, values: Values) -> Flags:
        """Which solutions of the equation are those that `compute` gives."""
        computed = self.compute({name: values[name] for name in self.inputs})
        return np.isclose(computed, values[self.result], 1e-6, 0)

    @property
    def spans(self) -> dict[str, Span]:
        return {name: variable.span for name, variable in self.variables.items()}

    @property
    def inputs(self) -> dict[str, Span]:
        return {name: span for name, span in self.spans.items() if name != self.result}
