"""What a sheet says about its formulas, taken from the catalogue."""

from collections.abc import Iterable, Mapping

from nomo.expression.typeset import Tex
from nomo.formula.entry import Entry
from nomo.formula.formula import Formula
from nomo.formula.symbol import Symbol
from nomo.language import Language

NO_BREAK = "\u00a0"


def unbroken(words: str) -> str:
    return words.replace(" ", NO_BREAK)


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


def stated(symbol: Symbol, si: float, language: Language, digits: int = 3) -> str:
    """`$d$ = 70 mm`, never broken across lines."""
    value = symbol.shown_unit.show(si, language, digits)
    return unbroken(f"${symbol.printed or symbol.name}$ = {value}")


def all_stated(entry: Entry, values: Mapping[str, float], language: Language) -> dict[str, str]:
    """Values to fill the placeholders of an example."""
    return {name: stated(entry.symbol[name], si, language) for name, si in values.items()}
