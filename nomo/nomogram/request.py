"""What a user typed for a chart: NAME=LOW..HIGH for a range, NAME=VALUE to fix a variable."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from nomo.errors import InputError, excerpt, suggestion
from nomo.language import Text
from nomo.nomogram.problem import Marks, Problem, Quantity, Second
from nomo.reading.values import ValueReader, fitting_unit
from nomo.scales.nominal import nominal_labels
from nomo.scales.ranges import Span
from nomo.units import unit

NOMINAL = "DN"
_LARGEST = 1e100
_NARROWEST = 1e-6


@dataclass
class Request:
    """Ranges and values in SI, and the spelling of the unit each was typed in."""

    spans: dict[str, Span] = field(default_factory=dict)
    fixed: dict[str, float] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)


def read_request(
    typed: Mapping[str, str], read: Callable[[ValueReader, str, str], float]
) -> Request:
    """`read` turns one variable's typed value into SI. A range may carry its unit only once."""
    parts = {name: text.split("..") for name, text in typed.items()}
    reader = ValueReader.of_command([part for ends in parts.values() for part in ends])
    request = Request(warnings=reader.warnings)
    for name, ends in parts.items():
        if len(ends) > 2 or "..." in typed[name]:
            raise InputError("write a range as LOW..HIGH, such as 1..50", name)
        spellings = [reader.split(end, name)[1] for end in ends]
        request.units[name] = shared = spellings[-1] or spellings[0]
        values = [
            read(reader, name, end if own else f"{end} {shared}".strip())
            for end, own in zip(ends, spellings, strict=True)
        ]
        if len(values) == 1:
            request.fixed[name] = values[0]
        elif values[0] >= values[1]:
            raise InputError(f'the range "{excerpt(typed[name])}" must run from low to high', name)
        else:
            request.spans[name] = checked_span((values[0], values[1]), name)
    return request


def checked_span(span: Span, name: str) -> Span:
    low, high = span
    if any(end and not 1 / _LARGEST < abs(end) < _LARGEST for end in span):
        raise InputError("runs beyond 1e100 or below 1e-100; narrow the ranges", name)
    if high - low <= _NARROWEST * max(abs(low), abs(high)):
        raise InputError("varies too little for a scale; widen the ranges", name)
    return span


def other_side(quantity: Quantity, spelling: str) -> Second | Marks:
    """A second unit for a scale or, for `DN`, the nominal pipe sizes."""
    if spelling.upper() == NOMINAL:
        if quantity.unit.dimension != unit("m").dimension:
            raise InputError(
                "nominal sizes need a scale of lengths, such as d=50..500mm", quantity.name
            )
        sizes = nominal_labels(quantity.unit.from_si(0.001))
        return Marks(Text(NOMINAL, NOMINAL), {at: Text(size, size) for at, size in sizes.items()})
    second = fitting_unit(spelling, quantity.unit, quantity.name)
    return Second(
        replace(quantity, unit=second), lambda values: second.from_si(quantity.unit.to_si(values))
    )


def with_other_sides(problem: Problem, spellings: Mapping[str, str]) -> Problem:
    """The problem with these units, by variable, on its scales' other sides; `none` clears one."""
    variables = dict(problem.variables)
    for name, spelling in spellings.items():
        if name not in variables:
            hint = suggestion(name, variables).en
            raise InputError(f'has no scale "{excerpt(name)}"{hint}', problem.place)
        if len(variables) == 2:
            raise InputError("a double scale has no free side for a second unit", name)
        back = None if spelling == "none" else other_side(variables[name].quantity, spelling)
        variables[name] = replace(variables[name], back=back)
    return replace(problem, variables=variables)
