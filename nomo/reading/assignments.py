"""NAME=VALUE as typed after a command, and the value of a symbol as typed anywhere."""

import re
from collections.abc import Iterable, Mapping

from nomo.errors import InputError, excerpt
from nomo.formula.entry import Entry
from nomo.formula.solution import check_name, outside_domain
from nomo.formula.step import Value
from nomo.formula.symbol import Symbol
from nomo.language import Text
from nomo.reading.values import ValueReader
from nomo.units import unit

# A comma parts entries only where it cannot be a decimal comma.
_BETWEEN_ENTRIES = re.compile(r";|,\s+|(?<![\d\s,])(?<!^),")
_A_WHOLE_RATIO = Text(
    '{place}: "{typed}" is a plain ratio, {read}; if {typed} {unit} is meant, add the unit.',
    "{place}: „{typed}“ ist ein reines Verhältnis, {read}; für {typed} {unit} die Einheit angeben.",
)


def split_assignments(words: Iterable[str]) -> dict[str, str]:
    """`["q=8,4l/s", "d=70", "mm"]` as `{"q": "8,4l/s", "d": "70 mm"}`."""
    typed: dict[str, str] = {}
    name = ""
    for word in words:
        if "=" not in word and name and not word[:1].isdigit():
            typed[name] += f" {word}"
            continue
        name, sign, value = (part.strip() for part in word.partition("="))
        if not (name and sign):
            raise InputError("write NAME=VALUE, such as d=70mm", f'"{excerpt(word)}"')
        if name in typed:
            raise InputError("is given twice", excerpt(name))
        typed[name] = value
    return typed


def symbol_named(entry: Entry, name: str) -> Symbol:
    """An input by its ASCII name or as it is printed: lambda or λ."""
    printed = {entry.symbol[known].plain: known for known in entry.inputs}
    return check_name(entry, name if name in entry.symbol else printed.get(name, name))


def read_amount(reader: ValueReader, symbol: Symbol, typed: str | float, place: str) -> float:
    """One value of a symbol in SI, within its physical domain."""
    if symbol.bare:
        declared = unit(symbol.unit)
        amount, spelling = reader.split(typed, place)
        value = declared.from_si(reader.read(typed, declared, place)) if spelling else amount
    else:
        wanted = symbol.source_unit if symbol.source_unit.is_head else symbol.shown_unit
        value = reader.read(typed, wanted, place)
        if wanted.label() in ("‰", "%") and abs(value) >= 1 and not reader.split(typed, place)[1]:
            meant = {"typed": excerpt(str(typed)), "unit": wanted.label()}
            reader.warn(_A_WHOLE_RATIO.format(place=place, read=wanted.worded(value), **meant))
    if not symbol.si_domain.contains(value):
        raise InputError(outside_domain(symbol, value), place)
    return value


def read_value(reader: ValueReader, symbol: Symbol, typed: str, place: str) -> Value:
    """As `read_amount`, or a list such as `400;350;250 m` where the symbol takes one."""
    if not symbol.listed:
        return read_amount(reader, symbol, typed, place)
    entries = _BETWEEN_ENTRIES.split(typed.strip().removeprefix("[").removesuffix("]"))
    last_unit = reader.split(entries[-1], place)[1]
    entries = [e if reader.split(e, place)[1] else f"{e} {last_unit}".strip() for e in entries]
    return tuple(read_amount(reader, symbol, entry, place) for entry in entries)


def read_given(entry: Entry, typed: Mapping[str, str]) -> tuple[dict[str, Value], list[Text]]:
    """The typed inputs of an entry in SI, and the warnings about how they were read."""
    reader, given = ValueReader.of_command(typed.values()), {}
    for name, text in typed.items():
        symbol = symbol_named(entry, name)
        if symbol.name in given:
            raise InputError("is given twice", symbol.name)
        given[symbol.name] = read_value(reader, symbol, text, symbol.name)
    return given, reader.warnings
