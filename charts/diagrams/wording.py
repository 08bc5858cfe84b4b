"""What a diagram says about its formulas, taken from the catalogue."""

from collections.abc import Iterable, Mapping

from charts.axis import Axis, PlacedAxis
from charts.plot import Plot
from nomo.expression.typeset import Tex
from nomo.formula.entry import Entry
from nomo.formula.formula import Formula
from nomo.formula.symbol import Symbol
from nomo.language import Language, number
from nomo.scales.scale import READING_SLIP

NO_BREAK = "\u00a0"


def notation(entry: Entry, language: Language) -> Tex:
    return Tex(language, {s.name: s.printed for s in entry.symbols if s.printed})


def typeset(formula: Formula, language: Language) -> str:
    return notation(formula, language).equation(formula.branches[0].equation)


def captioned(word: str, tex: str) -> str:
    """A formula after a word that says when it holds."""
    return rf"\mathrm{{{word}{{:}}}}\ {tex}"


def cited(entries: Iterable[Entry], language: Language) -> str:
    """Each source in full, with the places used."""
    places: dict[str, dict[str, None]] = {}
    for entry in entries:
        source = entry.citation.source
        reference = source.reference[language] if source else ""
        places.setdefault(reference, {})[entry.citation.place[language].replace(" ", NO_BREAK)] = (
            None
        )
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


def axis_error(placed: PlacedAxis, what: str, language: Language) -> str:
    """What a slip on the paper costs on an axis."""
    step = READING_SLIP / abs(placed.scale.modulus)
    if placed.axis.logarithmic:
        return error_line(what, 100 * (10**step - 1), "%", language)
    return error_line(what, step, placed.axis.unit.label(language), language)


def reading_errors(plot: Plot, *names: str) -> str:
    """The errors of both axes, under their symbols or under these names."""
    axes = plot.x, plot.y
    worded = zip(axes, names or [f"${placed.axis.name}$" for placed in axes], strict=True)
    return "\n".join(axis_error(placed, name, plot.language) for placed, name in worded)
