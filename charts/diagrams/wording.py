"""What a diagram says about its formulas, taken from the catalogue."""

from collections.abc import Iterable, Mapping

from charts.axis import Axis
from charts.plot import Plot
from charts.sheet import READING_SLIP
from nomo.expression.typeset import Tex
from nomo.formula.entry import Entry
from nomo.formula.formula import Formula
from nomo.formula.symbol import Symbol
from nomo.language import Language, number

NO_BREAK = "\u00a0"


def notation(entry: Entry, language: Language) -> Tex:
    return Tex(language, {s.name: s.printed for s in entry.symbols if s.printed})


def typeset(formula: Formula, language: Language) -> str:
    return notation(formula, language).equation(formula.branches[0].equation)


def cited(entries: Iterable[Entry], language: Language) -> str:
    """Each source in full, with the places used."""
    places: dict[str, dict[str, None]] = {}
    for entry in entries:
        source = entry.citation.source
        reference = source.reference[language] if source else ""
        places.setdefault(reference, {})[entry.citation.place[language]] = None
    return "\n".join(f"{source} – {', '.join(used)}" for source, used in places.items())


def named(symbol: Symbol, language: Language) -> str:
    """Meaning and symbol, as the title of an axis."""
    meaning = symbol.meaning[language]
    return f"{meaning[0].upper()}{meaning[1:]} ${symbol.printed or symbol.name}$"


def axis_of(
    symbol: Symbol, span: tuple[float, float], language: Language, *, logarithmic: bool = True
) -> Axis:
    return Axis(symbol.name, named(symbol, language), *span, symbol.shown_unit, logarithmic)


def stated(symbol: Symbol, si: float, language: Language, digits: int = 3) -> str:
    """`$d$ = 70 mm`, never broken across lines."""
    value = symbol.shown_unit.show(si, language, digits)
    return f"${symbol.printed or symbol.name}$ = {value}".replace(" ", NO_BREAK)


def all_stated(entry: Entry, values: Mapping[str, float], language: Language) -> dict[str, str]:
    """Values to fill the placeholders of an example."""
    return {name: stated(entry.symbol[name], si, language) for name, si in values.items()}


def error_line(what: str, error: float, unit: str, language: Language) -> str:
    return f"{what}: ±{number(error, language, 2)}{NO_BREAK}{unit}".rstrip()


def reading_errors(plot: Plot, *names: str) -> str:
    """What a slip on the paper costs on each axis; `names` words the axes otherwise."""
    lines = []
    for placed, name in zip((plot.x, plot.y), names or ("", ""), strict=True):
        axis, step = placed.axis, READING_SLIP / abs(placed.scale.modulus)
        error, unit = (
            (100 * (10**step - 1), "%")
            if axis.logarithmic
            else (step, axis.unit.label(plot.language))
        )
        lines.append(error_line(name or f"${axis.name}$", error, unit, plot.language))
    return "\n".join(lines)
