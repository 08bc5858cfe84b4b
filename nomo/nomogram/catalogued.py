"""The problem that a catalogue entry poses, with the ranges and defaults the catalogue gives."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from nomo.catalogue.symbols import k as roughness
from nomo.errors import InputError
from nomo.expression.evaluate import Flags, Floats
from nomo.formula.branch import Branch
from nomo.formula.entry import Entry
from nomo.formula.formula import Formula
from nomo.formula.symbol import Symbol
from nomo.nomogram.advice import refuse_count
from nomo.nomogram.problem import Compute, Problem, Quantity, Variable
from nomo.nomogram.request import NOMINAL, Request, checked_span, other_side, read_request
from nomo.nomogram.spans import reach
from nomo.reading.assignments import read_amount, symbol_named
from nomo.reading.values import fitting_unit
from nomo.scales.equations import in_scale_units
from nomo.scales.ranges import Ranges, Span, Values, covering, spread
from nomo.units import Unit, unit

Quantities = Mapping[str, Quantity]

_MOST_WITH_TWO_SIDES = 5
_SECOND_UNITS = {"l/s": "m3/h", "tf/m2": "MPa", "kgf/cm2": "MPa", "tf": "kN"}


def catalogued_problem(entry: Entry, typed: Mapping[str, str]) -> Problem:
    """A symbol with a default is fixed, unless it is given a range."""
    request = _request(entry, typed)
    fixed = _defaults(entry, request) | request.fixed
    quantities = {
        name: quantity(entry.symbol[name], request.units.get(name, "")) for name in entry.inputs
    }
    free = {name: quantities[name] for name in entry.inputs if name not in fixed}
    spans = {
        name: _from_si(request.spans.get(name, entry.symbol[name].si_usual), own.unit)
        for name, own in free.items()
    }
    refuse_count(list(free), entry.id)
    result = next(iter(free))
    untyped = [name for name in free if name not in request.spans]
    follower = untyped[0] if len(untyped) == 1 else result
    usual = spans[follower]
    if follower in untyped:
        compute = computer(entry, follower, free, fixed)
        spans[follower] = _following(compute, follower, spans, untyped, entry.id)
    if follower != result and (shared := _shared(spans[follower], usual)):
        spans[follower] = shared
    variables = {
        name: Variable(
            own,
            spans[name],
            derived=name == follower and spans[name] != usual,
            chosen=name not in untyped,
            steady=own.meaning == roughness.meaning,
        )
        for name, own in free.items()
    }
    compute = computer(entry, result, free, fixed)
    given = covering({name: span for name, span in spans.items() if name != result})
    branches = _branches(entry, _to_si(given | {result: compute(given)}, free) | fixed)
    units = {name: own.unit for name, own in free.items()}
    return Problem(
        _with_usual_sides(variables),
        result,
        compute,
        in_scale_units(entry, branches[0], units, fixed) if len(branches) == 1 else None,
        entry.id,
        fixed=tuple((quantities[n], quantities[n].unit.from_si(v)) for n, v in fixed.items()),
        is_valid=lambda values: _is_valid(entry, _to_si(values, free) | fixed),
        warnings=tuple(request.warnings),
    )


def quantity(symbol: Symbol, spelling: str = "") -> Quantity:
    """A symbol as it is graduated: in the unit typed for it, else in the one it is shown in."""
    shown = symbol.shown_unit
    if spelling and not symbol.bare:
        shown = fitting_unit(spelling, symbol.source_unit, symbol.name)
        shown = replace(shown, is_head=symbol.source_unit.is_head)
    return Quantity(symbol.name, shown, symbol.meaning, symbol.printed)


def computer(entry: Entry, unknown: str, free: Quantities, fixed: Mapping[str, float]) -> Compute:
    """The entry's own solver, between the units of the scales."""

    def compute(values: Values) -> Floats:
        given = _to_si({n: v for n, v in values.items() if n != unknown}, free) | dict(fixed)
        return np.asarray(
            free[unknown].unit.from_si(entry.value(unknown, **_as_lists(entry, given)))
        )

    return compute


def _request(entry: Entry, typed: Mapping[str, str]) -> Request:
    if not set(entry.inputs) & set(entry.unknowns):
        raise InputError(f"is a table to look at; see: nomo show {entry.id}", entry.id)
    by_symbol = {symbol_named(entry, name).name: text for name, text in typed.items()}
    if len(by_symbol) < len(typed):
        raise InputError("a symbol is given twice", entry.id)
    return read_request(
        by_symbol, lambda reader, n, text: read_amount(reader, entry.symbol[n], text, n)
    )


def _defaults(entry: Entry, request: Request) -> dict[str, float]:
    """The defaults, unless that would leave fewer than the two variables a chart needs."""
    defaults = {
        name: default
        for name in entry.inputs
        if name not in request.units and (default := entry.symbol[name].si_default) is not None
    }
    return defaults if len(entry.inputs) - len(defaults) - len(request.fixed) >= 2 else {}


def _from_si(span: Span, shown: Unit) -> Span:
    low, high = (float(f"{shown.from_si(end):.14g}") for end in span)
    return low, high


def _to_si(values: Values, free: Quantities) -> dict[str, Floats | float]:
    return {name: free[name].unit.to_si(row) for name, row in values.items() if name in free}


def _as_lists(entry: Entry, si: Mapping[str, Floats | float]) -> dict[str, Floats]:
    """A symbol that takes a list gets lists of one entry."""
    return {
        n: np.asarray(v)[..., None] if entry.symbol[n].listed else np.asarray(v)
        for n, v in si.items()
    }


def _following(compute: Compute, name: str, spans: Ranges, untyped: list[str], place: str) -> Span:
    """What the other ranges reach. Corners far beyond the usual range are cut off."""
    others = {other: span for other, span in spans.items() if other != name}
    if (whole := reach(compute, others)) is None:
        raise InputError(
            f"no physical {name} belongs to these ranges and values; change them", place
        )
    middles = {n: (spread(*others[n], 3)[1],) * 2 for n in untyped if n != name}
    low, high = reach(compute, others | middles) or spans[name]
    sensible = min(low, spans[name][0]), max(high, spans[name][1])
    return checked_span(_shared(whole, sensible) or whole, name)


def _shared(first: Span, second: Span) -> Span | None:
    """What two ranges have in common, if that is enough for a scale."""
    low, high = max(first[0], second[0]), min(first[1], second[1])
    return (low, high) if high - low > 0.1 * abs(high) else None


def _branches(entry: Entry, si: Mapping[str, Floats | float]) -> list[Branch]:
    """The branches of a formula that apply anywhere among these values."""
    if not isinstance(entry, Formula):
        return []
    columns, _ = entry.columns(_as_lists(entry, si))
    source = entry.in_source_units(columns)
    return [b for b in entry.branches if b.applies(b.with_auxiliaries(source)).any()]


def _is_valid(entry: Entry, si: Mapping[str, Floats | float]) -> Flags:
    columns, shape = entry.columns(_as_lists(entry, si))
    valid = np.ones(shape, dtype=bool)
    for _, outside in entry.breaches(entry.completed(columns)):
        valid &= ~outside
    return valid


def _with_usual_sides(variables: Mapping[str, Variable]) -> dict[str, Variable]:
    """Nominal sizes beside a diameter and today's units beside old ones, where there is room."""

    def two_sided(variable: Variable) -> Variable:
        own = variable.quantity
        is_bore = own.name == "d" and own.unit.dimension == unit("m").dimension
        spelling = NOMINAL if is_bore else _SECOND_UNITS.get(own.unit.spelling)
        return replace(variable, back=other_side(own, spelling)) if spelling else variable

    roomy = 2 < len(variables) <= _MOST_WITH_TWO_SIDES
    return {name: two_sided(v) if roomy else v for name, v in variables.items()}
