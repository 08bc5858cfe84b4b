"""What is to be charted. Every value here is in the unit in which its scale is graduated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from nomo.errors import InputError
from nomo.expression.evaluate import Flags
from nomo.expression.tree import Equation
from nomo.expression.typeset import Spelling
from nomo.language import Language, Text, number
from nomo.scales.roots import Values
from nomo.scales.scale import Floats, Function
from nomo.units import ONE, Unit

Span = tuple[float, float]
Compute = Callable[[Values], Floats]

MOST_VARIABLES = 8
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

    @property
    def spans(self) -> dict[str, Span]:
        return {name: variable.span for name, variable in self.variables.items()}

    @property
    def inputs(self) -> dict[str, Span]:
        return {name: span for name, span in self.spans.items() if name != self.result}


def refuse_count(free: list[str], place: str) -> None:
    """Refuse too few or too many variables for any chart."""
    if len(free) < 2:
        left = f"only {free[0]} is" if free else "none is"
        raise InputError(f"a chart needs two variables that are not fixed, and {left} left", place)
    if (excess := len(free) - MOST_VARIABLES) > 0:
        raise InputError(
            f"has {len(free)} variables, and a chart holds at most {MOST_VARIABLES}; "
            f"fix {excess} of them with NAME=VALUE, for example {', '.join(free[-excess:])}",
            place,
        )
