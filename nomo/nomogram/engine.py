"""Which chart a problem gets."""

from itertools import combinations, islice

import numpy as np

from nomo.errors import InputError
from nomo.language import significant
from nomo.nomogram.double import double_scale
from nomo.nomogram.faults import refuse_idle_variables, turning_point
from nomo.nomogram.figure import Alignment, Area, Figure
from nomo.nomogram.problem import Problem
from nomo.nomogram.spans import reach
from nomo.nomogram.straight import chains_of, straight_nomogram
from nomo.scales.graduation import Spacing, graduate
from nomo.scales.scale import Scale, spread
from nomo.scales.separation import chains, has_written_chain, separate, with_values

_MOST_CHAINS = 3
_MOST_SUBSETS = 130


def design(problem: Problem, area: Area) -> Figure:
    """The best chart there is: exact scales before fitted ones, and those before contours."""
    _refuse_missed_result(problem)
    if len(problem.variables) > 2 and (exact := _exact(problem, area)):
        return exact
    refuse_idle_variables(problem)
    turn = turning_point(problem)
    if len(problem.variables) == 3:
        from nomo.nomogram.contours import contour_chart
        from nomo.nomogram.curved import curved_nomogram

        return (None if turn else curved_nomogram(problem, area)) or contour_chart(problem, area)
    if turn:
        name, value = turn
        raise InputError(
            f"is not monotonic: {problem.result} turns back near "
            f"{problem.variables[name].quantity.stated(value)}, so two values of {name} would "
            f"share one place; give {name} a range on one side of that",
            problem.place,
        )
    if len(problem.variables) == 2:
        return double_scale(problem, area)
    raise _inseparable(problem)


def _exact(problem: Problem, area: Area) -> Alignment | None:
    if problem.equation is None:
        return None
    if form := separate(problem.equation, problem.spans):
        return straight_nomogram(problem, chains_of(form, problem), area)
    found = islice(chains(problem.equation, problem.spans), _MOST_CHAINS)
    return straight_nomogram(problem, found, area)


def _refuse_missed_result(problem: Problem) -> None:
    result = problem.variables[problem.result]
    reached = reach(problem.compute, problem.inputs)
    if reached is None:
        cause = f"no real {problem.result} in its range belongs to the other ranges; change them"
        raise InputError(cause, problem.place)
    if reached[0] < reached[1] and not (
        reached[0] < result.span[1] and reached[1] > result.span[0]
    ):
        low, high = map(result.quantity.stated, reached)
        cause = (
            f"the other ranges give {low} to {high}, outside its range; change it or leave it out"
        )
        raise InputError(cause, problem.result)


def _inseparable(problem: Problem) -> InputError:
    fixes = []
    for name, value in _to_fix(problem).items():
        spelling = problem.variables[name].quantity.unit.spelling
        fix = f"{name}={significant(value)}{spelling}"
        fixes.append(f'"{fix}"' if set(fix) & set("*()^") else fix)
    return InputError(
        f"does not separate into one scale for each of its {len(problem.variables)} variables; "
        f"fix {' and '.join(fix.strip(chr(34)).partition('=')[0] for fix in fixes)}, "
        f"for example with {' '.join(fixes)}",
        problem.place,
    )


def _to_fix(problem: Problem) -> dict[str, float]:
    """The fewest variables with which fixed there is a chart; those that vary least come first."""

    def variation(name: str) -> float:
        low, high = problem.spans[name]
        return high / low if low > 0 else np.inf

    typical = {
        name: _typical(*problem.spans[name]) for name in sorted(problem.inputs, key=variation)
    }
    all_but_three = len(problem.variables) - 3
    subsets = (each for size in range(1, all_but_three + 1) for each in combinations(typical, size))
    for subset in islice(subsets, _MOST_SUBSETS) if problem.equation else ():
        values = {name: typical[name] for name in subset}
        assert problem.equation
        if has_written_chain(with_values(problem.equation, values), problem.spans):
            return values
    return dict(islice(typical.items(), all_but_three))


def _typical(low: float, high: float) -> float:
    """A round value near the middle of a range."""
    scale = (Scale.logarithmic if low > 0 else Scale.linear)(low, high).placed(-1, 1)
    ticks = [tick for tick in graduate(scale, Spacing(0.1, 0.2), ends=False) if tick.value]
    return min(ticks, key=lambda t: abs(t.position)).value if ticks else spread(low, high, 3)[1]
