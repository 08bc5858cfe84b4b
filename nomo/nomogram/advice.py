"""Which variables to fix, and at what, where there are too many for one chart."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from nomo.errors import InputError
from nomo.language import significant
from nomo.nomogram.problem import Problem, Variable
from nomo.scales.equations import with_values
from nomo.scales.fixing import fewest_fixed
from nomo.scales.graduation import Spacing, graduate
from nomo.scales.scale import Scale
from nomo.scales.separation import chains

MOST_VARIABLES = 8
_MOST_FOR_ADVICE = 14


def refuse_count(free: list[str], place: str) -> None:
    """Refuse too few variables, or so many that not even advice can be worked out."""
    if len(free) < 2:
        left = f"only {free[0]} is" if free else "none is"
        raise InputError(f"a chart needs two variables that are not fixed, and {left} left", place)
    if len(free) > _MOST_FOR_ADVICE:
        raise InputError(
            f"has {len(free)} variables, and a chart holds at most {MOST_VARIABLES}; "
            f"fix {len(free) - MOST_VARIABLES} of them with NAME=VALUE",
            place,
        )


class UnfixedError(InputError):
    """There is a chart once some variables are fixed. `values` has one for each, as it is typed."""

    def __init__(self, cause: str, problem: Problem, names: Sequence[str]) -> None:
        self.values = {name: _typed(problem.variables[name]) for name in names}
        self.overrules = any(problem.variables[name].chosen for name in names)
        """Whether the user asked for a scale of one of them."""
        words = (f"{name}={value}" for name, value in self.values.items())
        example = " ".join(f'"{word}"' if set(word) & set("*()^") else word for word in words)
        listed = f"{', '.join(names[:-1])} and {names[-1]}" if names[1:] else names[0]
        super().__init__(f"{cause} fix {listed}, for example with {example}", problem.place)


class IdleError(UnfixedError):
    """These variables cancel, so any value will do."""


def _typed(variable: Variable) -> str:
    return significant(_typical(variable), 8) + variable.quantity.unit.spelling


def to_fix(problem: Problem) -> list[str]:
    """As few variables as can be found with which fixed there is a chart; three always have one."""
    names = _steadiest({name: problem.variables[name] for name in problem.inputs})
    all_but_three = names[: len(problem.variables) - 3]
    if len(all_but_three) == 1 and problem.variables[names[0]].steady:
        return all_but_three
    typical = {name: _typical(problem.variables[name]) for name in names}

    def suffices(fixed: Collection[str]) -> bool:
        if problem.equation is None or len(problem.variables) - len(fixed) > MOST_VARIABLES:
            return False
        equation = with_values(problem.equation, {name: typical[name] for name in fixed})
        return any(chains(equation, problem.spans, rewrite=False))

    unchosen = [name for name in names if not problem.variables[name].chosen]
    if len(unchosen) >= len(all_but_three):
        names = unchosen
    if single := next((name for name in names if suffices([name])), None):
        return [single]
    fixed = fewest_fixed(names[::-1], lambda free: suffices(set(names) - set(free)))[::-1]
    return fixed if 0 < len(fixed) <= len(all_but_three) and suffices(fixed) else all_but_three


def _steadiest(variables: Mapping[str, Variable]) -> list[str]:
    """The names, those that vary least first, and those that the user chose a range for last."""

    def variation(name: str) -> tuple[bool, bool, float]:
        variable = variables[name]
        low, high = variable.span
        return variable.chosen, not variable.steady, high / low if low > 0 else np.inf

    return sorted(variables, key=variation)


def _typical(variable: Variable) -> float:
    """A round value near the middle of a range."""
    low, high = variable.span
    scale = (Scale.logarithmic if low > 0 else Scale.linear)(low, high).placed(-1, 1)
    ticks = (tick for tick in graduate(scale, Spacing(0.1, 0.2)) if tick.value and tick.digits)
    return min(ticks, key=lambda tick: abs(tick.position)).value
