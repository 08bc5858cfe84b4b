"""Values typed at a rule: `q=8,4 d=70`, or `d=?` to choose the unknown."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from nomo.errors import InputError, excerpt, suggestion
from nomo.formula.solution import outside_domain
from nomo.formula.symbol import Symbol
from nomo.language import Text
from nomo.reading.assignments import read_amount, split_assignments
from nomo.reading.values import ValueReader
from nomo.rule.geometry import Rule

UNKNOWN = "?"

_HOW = Text(
    "write NAME=VALUE, each name once, such as {example}",
    "bitte NAME=WERT schreiben, jeden Namen einmal, etwa {example}",
)
_NO_SCALE = Text('there is no scale "{name}"{hint}', "es gibt keine Skala „{name}“{hint}")
_TWICE = Text("is given twice", "ist doppelt angegeben")
_ONE_UNKNOWN = Text("only one value can be asked for", "es kann nur ein Wert gesucht werden")
_OFF_SCALE = Text(
    "{value} is off the scale, which runs from {low} to {high}",
    "{value} liegt außerhalb der Skala, die von {low} bis {high} reicht",
)


@dataclass(frozen=True)
class Typed:
    """Values in SI, the name asked for if any, and warnings about numbers with two readings."""

    values: dict[str, float]
    unknown: str = ""
    warnings: tuple[Text, ...] = ()
    material: str = ""


def split_line(line: str, example: Text | str) -> dict[str, str]:
    """`q = 8,4 l/s; d?` as `{"q": "8,4 l/s", "d": "?"}`."""
    line = re.sub(r"\s*=?\s*\?", f"={UNKNOWN} ", line)
    line = re.sub(r"\s*=\s*", "=", re.sub(r"[;,]\s*(?=[^\W\d]\w*\s*=)", " ", line))
    try:
        return split_assignments(line.split())
    except InputError:
        raise InputError(_HOW.format(example=example)) from None


def read_typed(typed: Mapping[str, str], symbols: Mapping[str, Symbol], *, bare: bool) -> Typed:
    """With `bare`, a number without a unit is in the unit of its scale."""
    reader, values, unknown = ValueReader.of_command(typed.values()), {}, ""
    for spelled, text in typed.items():
        name = _name(spelled, symbols)
        if name in values or name == unknown:
            raise InputError(_TWICE, name)
        if text != UNKNOWN:
            values[name] = _amount(reader, symbols[name], text, bare)
        elif unknown:
            raise InputError(_ONE_UNKNOWN, name)
        else:
            unknown = name
    return Typed(values, unknown, tuple(reader.warnings))


def checked(rule: Rule, values: Mapping[str, float]) -> Mapping[str, float]:
    """The same values, if each is on its scale."""
    for name, si in values.items():
        if not (track := rule.variables[name]).carries(si):
            low, high = map(track.symbol.shown_unit.worded, track.si_range)
            raise InputError(
                _OFF_SCALE.format(value=track.symbol.stated(si, 6), low=low, high=high)
            )
    return values


def _name(spelled: str, symbols: Mapping[str, Symbol]) -> str:
    """As typed or as printed; in the other letter case too, where that leaves no doubt."""
    spellings = {symbol.plain: name for name, symbol in symbols.items()} | {n: n for n in symbols}
    if spelled in spellings:
        return spellings[spelled]
    if len(alike := {n for s, n in spellings.items() if s.casefold() == spelled.casefold()}) == 1:
        return alike.pop()
    raise InputError(_NO_SCALE.format(name=excerpt(spelled, 20), hint=suggestion(spelled, symbols)))


def _amount(reader: ValueReader, symbol: Symbol, text: str, bare: bool) -> float:
    amount, spelling = reader.split(text, symbol.name)
    if spelling or not bare:
        return read_amount(reader, symbol, text, symbol.name)
    if not symbol.si_domain.contains(si := symbol.shown_unit.to_si(amount)):
        raise InputError(outside_domain(symbol, si), symbol.name)
    return si
