"""Which variables to fix, and at what, where there are too many for one chart."""

from collections.abc import Collection, Iterable, Mapping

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


def fixing(names: Iterable[str], variables: Mapping[str, Variable]) -> str:
    """Such as "fix k and d, for example with k=0.1mm d=200mm", ready to be typed."""
    *first, last = names = list(names)
    words = []
    for name in names:
        variable = variables[name]
        word = f"{name}={significant(_typical(variable), 8)}{variable.quantity.unit.spelling}"
        words.append(f'"{word}"' if set(word) & set("*()^") else word)
    listed = f"{', '.join(first)} and {last}" if first else last
    return f"fix {listed}, for example with {' '.join(words)}"


def to_fix(problem: Problem) -> list[str]:
    """As few variables as can be found with which fixed there is a chart; three always have one."""
    names = _steadiest({name: problem.variables[name] for name in problem.inputs})
    all_but_three = names[: len(problem.variables) - 3]
    typical = {name: _typical(problem.variables[name]) for name in names}

    def suffices(fixed: Collection[str]) -> bool:
        if problem.equation is None or len(problem.variables) - len(fixed) > MOST_VARIABLES:
            return False
        equation = with_values(problem.equation, {name: typical[name] for name in fixed})
        return any(chains(equation, problem.spans, rewrite=False))

    if single := next((name for name in names if suffices([name])), None):
        return [single]
    fixed = fewest_fixed(names[::-1], lambda free: suffices(set(names) - set(free)))[::-1]
    return fixed if 0 < len(fixed) <= len(all_but_three) else all_but_three


def _steadiest(variables: Mapping[str, Variable]) -> list[str]:
    """The names, those that vary least first."""

    def variation(name: str) -> float:
        low, high = variables[name].span
        return high / low if low > 0 else np.inf

    return sorted(variables, key=variation)


def _typical(variable: Variable) -> float:
    """A round value near the middle of a range."""
    low, high = variable.span
    scale = (Scale.logarithmic if low > 0 else Scale.linear)(low, high).placed(-1, 1)
    ticks = (tick for tick in graduate(scale, Spacing(0.1, 0.2)) if tick.value and tick.digits)
    return min(ticks, key=lambda tick: abs(tick.position)).value
