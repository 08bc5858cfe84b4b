"""Which chart a problem gets."""

from itertools import islice

from nomo.errors import InputError
from nomo.nomogram.advice import MOST_VARIABLES, UnfixedError, to_fix
from nomo.nomogram.double import double_scale
from nomo.nomogram.figure import Alignment, Area, Figure
from nomo.nomogram.levels import contour_chart
from nomo.nomogram.problem import Problem
from nomo.nomogram.spans import reach
from nomo.nomogram.straight import chains_of, straight_nomogram
from nomo.nomogram.trends import refuse_idle_variables, turning_point
from nomo.scales.separation import chains, separate

_MOST_CHAINS = 3
_SHORTEST = 5


def design(problem: Problem, area: Area) -> Figure:
    """The best chart there is: exact scales before fitted ones, and those before contours."""
    if (count := len(problem.variables)) > MOST_VARIABLES:
        cause = f"has {count} variables, and a chart holds at most {MOST_VARIABLES};"
        raise UnfixedError(cause, problem, to_fix(problem))
    _refuse_missed_result(problem)
    if len(problem.variables) > 2 and (exact := _exact(problem, area)):
        _refuse_dwarfed(problem, exact)
        return exact
    refuse_idle_variables(problem)
    turn = turning_point(problem)
    if len(problem.variables) == 3:
        from nomo.nomogram.curved import curved_nomogram

        return (None if turn else curved_nomogram(problem, area)) or contour_chart(problem, area)
    if len(problem.variables) == 2 and not turn:
        return double_scale(problem, area)
    raise _refusal(problem, turn)


def _refusal(problem: Problem, turn: tuple[str, float] | None) -> InputError:
    count = len(problem.variables)
    if turn is None:
        cause = f"does not separate into one scale for each of its {count} variables;"
        return UnfixedError(cause, problem, to_fix(problem))
    name, value = turn
    cause = (
        f"is not monotonic: {problem.result} turns back near "
        f"{problem.variables[name].quantity.stated(value)}, so two values of {name} would share "
        f"one place; give {name} a range on one side of that"
    )
    if count == 2:
        return InputError(cause, problem.place)
    return UnfixedError(f"{cause}, or", problem, to_fix(problem))


def _exact(problem: Problem, area: Area) -> Alignment | None:
    if problem.equation is None:
        return None
    if form := separate(problem.equation, problem.spans, physical=problem.is_physical):
        return straight_nomogram(problem, chains_of(form, problem), area)
    found = islice(chains(problem.equation, problem.spans, problem.is_physical), _MOST_CHAINS)
    return straight_nomogram(problem, found, area)


def _refuse_dwarfed(problem: Problem, chart: Alignment) -> None:
    if short := [name for name in problem.variables if chart.lines[name].scale.length < _SHORTEST]:
        cause = (
            f"{short[0]} matters too little in these ranges to get a scale of even {_SHORTEST} mm; "
            "widen its range, narrow the others, or"
        )
        raise UnfixedError(cause, problem, short[: len(problem.variables) - 2])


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
