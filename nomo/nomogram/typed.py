"""The problem that a typed equation poses."""

from collections.abc import Mapping
from itertools import product

import numpy as np

from nomo.errors import InputError, excerpt, suggestion
from nomo.expression.tree import Equation, Name
from nomo.language import Text
from nomo.nomogram.advice import refuse_count
from nomo.nomogram.poles import refuse_poles, refuse_unreal
from nomo.nomogram.problem import Problem, Quantity, Variable
from nomo.nomogram.request import Request, checked_span, read_request
from nomo.nomogram.solving import rearrangements, solver
from nomo.nomogram.spans import reach
from nomo.reading.values import ValueReader
from nomo.scales.equations import in_units, with_values
from nomo.scales.ranges import Ranges, Span, covering
from nomo.units import unit

_LONGEST_NAME = 20
_IN_SI = Text(
    "the equation is taken to hold in SI units; typed units are converted.",
    "die Gleichung gilt in SI-Einheiten; eingegebene Einheiten werden umgerechnet.",
)


def typed_problem(written: Equation, typed: Mapping[str, str], place: str) -> Problem:
    """One variable may go without a range; the equation holds in SI where units are typed."""
    _refuse_names(written, typed, place)
    request = read_request(typed, _read)
    quantities = {
        name: Quantity(name, unit(request.units.get(name, ""))) for name in written.names()
    }
    free = {name: quantity for name, quantity in quantities.items() if name not in request.fixed}
    equation = in_units(with_values(written, request.fixed), {n: q.unit for n, q in free.items()})
    spans = {
        name: (free[name].unit.from_si(low), free[name].unit.from_si(high))
        for name, (low, high) in request.spans.items()
    }
    refuse_count(list(free), place)
    for refuse, side in product((refuse_poles, refuse_unreal), (equation.left, equation.right)):
        refuse(side, spans, place)
    derived = _derived_span(equation, spans, place)
    spans |= derived
    result = _result(written, [*derived, *(name for name in free if name not in derived)])
    return Problem(
        {name: Variable(free[name], spans[name], derived=name in derived) for name in free},
        result,
        solver(equation, result, spans[result]),
        equation,
        place,
        fixed=tuple(
            (quantities[n], quantities[n].unit.from_si(v)) for n, v in request.fixed.items()
        ),
        warnings=_warnings(request),
    )


def _warnings(request: Request) -> tuple[Text, ...]:
    converted = any(unit(spelling).factor != 1 for spelling in request.units.values())
    return (*request.warnings, *[_IN_SI] * converted)


def _refuse_names(written: Equation, typed: Mapping[str, str], place: str) -> None:
    for name in written.names():
        if len(name) > _LONGEST_NAME:
            raise InputError(
                f'the name "{excerpt(name)}" is longer than {_LONGEST_NAME} letters', place
            )
    for name in typed:
        if name not in written.names():
            hint = suggestion(name, written.names()).en
            raise InputError(f'has no variable "{excerpt(name)}"{hint}', place)


def _read(reader: ValueReader, name: str, text: str) -> float:
    amount, spelling = reader.split(text, name)
    try:
        return unit(spelling).to_si(amount)
    except InputError as error:
        raise error.at(name) from None


def _result(written: Equation, free: list[str]) -> str:
    """The variable that stands alone on its side, or else the first."""
    alone = [side.name for side in (written.left, written.right) if isinstance(side, Name)]
    return next(name for name in (*alone, *free) if name in free)


def _derived_span(equation: Equation, spans: Ranges, place: str) -> dict[str, Span]:
    missing = [name for name in equation.names() if name not in spans]
    if not missing:
        return {}
    if len(missing) > 1:
        wanted = " ".join(f"{name}=1..10" for name in missing[1:])
        raise InputError(
            f"{', '.join(missing)} have no range, and only one can follow from the others; "
            f"add, for example, {wanted}",
            place,
        )
    (name,) = missing
    for rearranged in rearrangements(equation, name)[:1]:
        refuse_poles(rearranged, spans, place)
    compute = solver(equation, name, None)
    if np.isinf(compute(covering(spans))).any():
        raise InputError(f"{name} grows beyond all bounds in these ranges; narrow them", place)
    if (span := reach(compute, spans)) is None:
        raise InputError(f"no real {name} satisfies it in these ranges; change them", place)
    return {name: checked_span(span, name)}
