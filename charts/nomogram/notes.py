"""The words on a nomogram: how to use it, its example, and how finely it reads."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from charts.sheet import Notes
from nomo.language import Language, Text, number
from nomo.nomogram.accuracy import worst_slip
from nomo.nomogram.figure import (
    Alignment,
    Area,
    ContourChart,
    DoubleScale,
    Figure,
    Line,
    Stage,
    natural_scale,
)
from nomo.nomogram.problem import Problem, Quantity
from nomo.scales.scale import READING_SLIP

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
_AT_EXAMPLE = Text("At the example: {errors}.", "Am Beispiel: {errors}.")
_TOGETHER = Text(
    "At worst, all slips together: {error}.", "Schlimmstenfalls, alle Fehler zusammen: {error}."
)
_FITTED = Text(
    "The scales are fitted; they align within {mm} mm.",
    "Die Skalen sind angepasst; sie fluchten auf {mm} mm.",
)
_ERROR = Text("{symbol}\u00a0±{amount}", "{symbol}\u00a0±{amount}")
_LARGEST_SHARE = 0.25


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
    errors = [_error(own, 1, 0.012) for own in quantities.values()]
    return Notes(
        wording.use(_ruler_use(stages, quantities))[language],
        _example(problem, values, language),
        _validity(problem, wording, language),
        Text.joined([_listed(errors), _TOGETHER.format(error=errors[0])], " ")[language],
    )


def true_notes(
    problem: Problem, figure: Figure, area: Area, wording: Wording, language: Language
) -> Notes:
    quantities = _quantities(problem)
    symbols = [_symbol(quantities[name]) for name in (*problem.inputs, problem.result)]
    match figure:
        case Alignment():
            use, errors = _ruler_use(figure.stages, quantities), _ruler_errors(problem, figure)
        case DoubleScale():
            use, errors = _DOUBLE.format(a=symbols[0], b=symbols[1]), _double_errors(figure)
        case ContourChart():
            use = _CONTOURS.format(**dict(zip("abc", symbols, strict=True)))
            errors = _contour_errors(problem, figure, area)
    return Notes(
        wording.use(use)[language],
        _example(problem, figure.example, language),
        _validity(problem, wording, language),
        errors[language],
    )


def _quantities(problem: Problem) -> dict[str, Quantity]:
    variables = [*problem.variables.values(), *(c.variable for c in problem.companions)]
    return {variable.quantity.name: variable.quantity for variable in variables}


def _symbol(quantity: Quantity) -> str:
    return f"${quantity.symbol}$"


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _stated(values: Iterable[tuple[Quantity, float]], language: Language, digits: int) -> str:
    return ("; " if language == "de" else ", ").join(
        _unbroken(f"{_symbol(own)} = {own.unit.after(number(value, language, digits), language)}")
        for own, value in values
    )


def _example(problem: Problem, values: Mapping[str, float], language: Language) -> str:
    pairs = [(own, values[name]) for name, own in _quantities(problem).items()]
    given = [pair for pair in pairs if pair[0].name in problem.inputs]
    found = [pair for pair in pairs if pair not in given]
    return (_GIVES if len(given) > 1 else _GIVES_ONE)[language].format(
        given=_stated(given, language, 10), found=_stated(found, language, 4)
    )


def _validity(problem: Problem, wording: Wording, language: Language) -> str:
    fixed = [_FIXED.format(values=_stated(problem.fixed, language, 6))] if problem.fixed else []
    return Text.joined([*fixed, *wording.validity, _ON_SCALES], " ")[language]


def _ruler_use(stages: Sequence[Stage], quantities: Mapping[str, Quantity]) -> Text:
    def named(name: str) -> Text:
        symbol = _symbol(quantities[name]) if name in quantities else ""
        return Text(symbol, symbol) if symbol else _PIVOT.format(n=name)

    def filled(wording: Text, step: int, stage: Stage) -> Text:
        read = reduce(lambda a, b: _BOTH.format(a=a, b=b), map(named, stage.read))
        first, second = map(named, stage.given)
        return wording.format(n=step, a=first, b=second, c=read)

    if len(stages) == 1:
        return filled(_ONE_RULER, 1, stages[0])
    return _RULERS.format(
        steps=Text.joined([filled(_STEP, *pair) for pair in enumerate(stages, 1)], "; ")
    )


def _error(quantity: Quantity, value: float, error: float) -> Text:
    """An error in per cent or, near zero, in the quantity's unit."""
    relative = error <= _LARGEST_SHARE * abs(value)

    def amount(language: Language) -> str:
        digits = number(float(f"{100 * error / abs(value) if relative else error:.2g}"), language)
        return _unbroken(f"{digits} %" if relative else quantity.unit.after(digits, language))

    return _ERROR.format(amount=Text(amount("en"), amount("de")), symbol=_symbol(quantity))


def _listed(errors: Sequence[Text]) -> Text:
    return _AT_EXAMPLE.format(errors=Text.joined(errors, "; "))


def _line_error(line: Line, example: Mapping[str, float], times: float = 1.0) -> Text:
    assert line.variable
    value = example[line.variable.quantity.name]
    return _error(line.variable.quantity, value, times * line.error(value))


def _ruler_errors(problem: Problem, chart: Alignment) -> Text:
    errors = [_line_error(line, chart.example) for line in chart.lines.values() if line.variable]
    times = worst_slip(chart, problem.result) / READING_SLIP
    together = _TOGETHER.format(
        error=_line_error(chart.lines[problem.result], chart.example, times)
    )
    fitted = [_FITTED.format(mm=round(chart.misfit + 0.005, 2))] if chart.kind == "curved" else []
    return Text.joined([_listed(errors), together, *fitted], " ")


def _double_errors(chart: DoubleScale) -> Text:
    return _listed(
        [_line_error(line, chart.example) for line in chart.columns[len(chart.columns) // 2]]
    )


def _contour_errors(problem: Problem, chart: ContourChart, area: Area) -> Text:
    """What half a millimetre along each axis is, and what both together do to the result."""
    errors, together = [], 0.0
    given = {name: chart.example[name] for name in problem.inputs}
    for name, length in ((chart.across, area.width), (chart.up, area.height)):
        scale = natural_scale(problem.spans[name]).placed(0, length)
        near = scale.values([scale.position(given[name]) + s * READING_SLIP for s in (-1, 1)])
        errors.append(
            _error(problem.variables[name].quantity, given[name], (near[1] - near[0]) / 2)
        )
        results = problem.compute({n: near * 0 + v for n, v in given.items()} | {name: near})
        together += abs(results[1] - results[0]) / 2
    result = problem.variables[problem.result].quantity
    total = _TOGETHER.format(error=_error(result, chart.example[result.name], together))
    return Text.joined([_listed(errors), total] if together >= 0 else [_listed(errors)], " ")
