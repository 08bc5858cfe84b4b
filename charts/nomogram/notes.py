"""The words on a nomogram: how to use it, its example, and where it holds."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from charts.lettering import literal
from charts.nomogram.reading_errors import draft_errors, errors_of
from charts.sheet import Notes
from charts.wording import unbroken
from nomo.language import Language, Text, number
from nomo.nomogram.figure import (
    Alignment,
    Area,
    ContourChart,
    DoubleScale,
    Figure,
    Stage,
)
from nomo.nomogram.problem import Problem, Quantity

_ONE_RULER = Text(
    "Lay a ruler through {a} and {b}, and read {c} where it crosses. "
    "Any two values give the third.",
    "Lineal durch {a} und {b} legen, {c} am Schnittpunkt ablesen. "
    "Je zwei Werte ergeben den dritten.",
)
_RULERS = Text(
    "Lay a ruler, and mark where it meets a pivot line: {steps}. "
    "Any other unknown: start from both ends.",
    "Lineal anlegen, Schnitt mit der Zapfenlinie markieren: {steps}. "
    "Für jede andere Unbekannte von beiden Enden her beginnen.",
)
_STEP = Text("({n})\u00a0{a} and {b} give {c}", "({n})\u00a0{a} und {b} ergeben {c}")
_PIVOT = Text("pivot\u00a0{n}", "Zapfen\u00a0{n}")
_BOTH = Text("{a} and {b}", "{a} und {b}")
_DOUBLE = Text(
    "Find {a} on the left of a line and read {b} beside it, or the other way round. "
    "Each column continues the one before.",
    "{a} links an einer Linie aufsuchen und {b} daneben ablesen, oder umgekehrt. "
    "Jede Spalte setzt die vorige fort.",
)
_CONTOURS = Text(
    "Go up from {a} and across from {b}. Read {c} from the curves where the two meet.",
    "Von {a} nach oben und von {b} zur Seite gehen. Am Schnittpunkt {c} an den Kurven ablesen.",
)
_GIVES = Text("{given}\ngive {found}.", "{given}\nergeben {found}.")
_GIVES_ONE = Text("{given}\ngives {found}.", "{given}\nergibt {found}.")
_ON_SCALES = Text("Only as far as the scales reach.", "Nur so weit die Skalen reichen.")
_FIXED = Text("Only for {values}.", "Nur für {values}.")


class Wording(NamedTuple):
    """What only the maker of a sheet knows: its range of validity, and a hint on its use."""

    validity: Sequence[Text]
    hint: Text | None = None

    def use(self, key: Text) -> Text:
        return Text.joined(filter(None, [key, self.hint]), " ")


def draft_notes(problem: Problem, wording: Wording, language: Language) -> Notes:
    """Notes of about the final length, to reserve their room before the chart is laid out."""
    quantities = _quantities(problem)
    values = dict.fromkeys(quantities, 12.3)
    stages = [Stage((problem.result, "1"), ("1",))] * max(len(problem.variables) - 2, 1)
    return Notes(
        wording.use(_ruler_use(stages, quantities))[language],
        _example(problem, values, language),
        _validity(problem, wording, language),
        draft_errors(quantities.values())[language],
    )


def true_notes(
    problem: Problem, figure: Figure, area: Area, wording: Wording, language: Language
) -> Notes:
    quantities = _quantities(problem)
    symbols = [quantities[name].marked for name in (*problem.inputs, problem.result)]
    match figure:
        case Alignment():
            use = _ruler_use(figure.stages, quantities)
        case DoubleScale():
            use = _DOUBLE.format(a=symbols[0], b=symbols[1])
        case ContourChart():
            use = _CONTOURS.format(**dict(zip("abc", symbols, strict=True)))
    return Notes(
        wording.use(use)[language],
        _example(problem, figure.example, language),
        _validity(problem, wording, language),
        errors_of(problem, figure, area)[language],
    )


def _quantities(problem: Problem) -> dict[str, Quantity]:
    variables = [*problem.variables.values(), *(c.variable for c in problem.companions)]
    return {variable.quantity.name: variable.quantity for variable in variables}


def stated_values(values: Iterable[tuple[Quantity, float]], language: Language, digits: int) -> str:
    def stated(own: Quantity, value: float) -> str:
        amount = own.unit.after(number(value, language, digits), language)
        return unbroken(f"{own.marked} = {literal(amount)}")

    return ("; " if language == "de" else ", ").join(stated(*pair) for pair in values)


def _example(problem: Problem, values: Mapping[str, float], language: Language) -> str:
    pairs = [(own, values[name]) for name, own in _quantities(problem).items()]
    given = [pair for pair in pairs if pair[0].name in problem.inputs]
    found = [pair for pair in pairs if pair not in given]
    return (_GIVES if len(given) > 1 else _GIVES_ONE)[language].format(
        given=stated_values(given, language, 10), found=stated_values(found, language, 4)
    )


def _validity(problem: Problem, wording: Wording, language: Language) -> str:
    fixed = (
        [_FIXED.format(values=stated_values(problem.fixed, language, 6))] if problem.fixed else []
    )
    return Text.joined([*fixed, *wording.validity, _ON_SCALES], " ")[language]


def _ruler_use(stages: Sequence[Stage], quantities: Mapping[str, Quantity]) -> Text:
    def named(name: str) -> Text:
        symbol = quantities[name].marked if name in quantities else ""
        return Text.same(symbol) if symbol else _PIVOT.format(n=name)

    def filled(wording: Text, step: int, stage: Stage) -> Text:
        read = reduce(lambda a, b: _BOTH.format(a=a, b=b), map(named, stage.read))
        first, second = map(named, stage.given)
        return wording.format(n=step, a=first, b=second, c=read)

    if len(stages) == 1:
        return filled(_ONE_RULER, 1, stages[0])
    return _RULERS.format(
        steps=Text.joined([filled(_STEP, *pair) for pair in enumerate(stages, 1)], "; ")
    )
