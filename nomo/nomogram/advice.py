"""Which variables to fix, and at what, where there are too many for one chart."""

from collections.abc import Iterable, Mapping
from itertools import combinations, islice

import numpy as np

from nomo.errors import InputError
from nomo.language import significant
from nomo.nomogram.problem import Problem, Variable
from nomo.scales.graduation import Spacing, graduate
from nomo.scales.scale import Scale
from nomo.scales.separation import has_written_chain, with_values

MOST_VARIABLES = 8
_MOST_SUBSETS = 130


def refuse_count(free: list[str], inputs: Mapping[str, Variable], place: str) -> None:
    """Refuse too few or too many variables. `inputs` are those that could be fixed."""
    if len(free) < 2:
        left = f"only {free[0]} is" if free else "none is"
        raise InputError(f"a chart needs two variables that are not fixed, and {left} left", place)
    if (excess := len(free) - MOST_VARIABLES) > 0:
        chosen = _steadiest(inputs)[:excess]
        advice = (
            fixing(chosen, inputs) if len(chosen) == excess else f"fix {excess} with NAME=VALUE"
        )
        cause = f"has {len(free)} variables, and a chart holds at most {MOST_VARIABLES}; {advice}"
        raise InputError(cause, place)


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
    """The fewest variables with which fixed there is a chart; three variables always have one."""
    names = _steadiest({name: problem.variables[name] for name in problem.inputs})
    all_but_three = len(problem.variables) - 3
    if problem.equation is not None:
        sizes = range(1, all_but_three + 1)
        for subset in islice((s for n in sizes for s in combinations(names, n)), _MOST_SUBSETS):
            values = {name: _typical(problem.variables[name]) for name in subset}
            if has_written_chain(with_values(problem.equation, values), problem.spans):
                return list(subset)
    return names[:all_but_three]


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
