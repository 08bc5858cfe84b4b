"""A contour chart on a drawing, with its worked example."""

from charts.axis import Axis
from charts.drawing import Drawing
from charts.geometry import Box
from charts.legend import Entry
from charts.lettering import join, plain, symbol
from charts.nomogram.captions import with_unit
from charts.plot import Plot
from charts.sheet import ScaleTicks
from charts.style import BLUE, EXAMPLE, RED, Pen
from nomo.language import Language, number
from nomo.nomogram.figure import ContourChart, is_logarithmic
from nomo.nomogram.problem import Problem, Variable

_NAMED, _BETWEEN = Pen(BLUE, 0.35), Pen(BLUE, 0.15)


def draw_contours(
    drawing: Drawing, box: Box, problem: Problem, chart: ContourChart, language: Language
) -> list[ScaleTicks]:
    across, up = (problem.variables[name] for name in (chart.across, chart.up))
    result = problem.variables[problem.result].quantity
    meaning = plain(f"{result.meaning[language]} ".lstrip(), 8.5)
    key = [Entry(join([meaning, with_unit(result, 11, language)]), _NAMED)]
    axes = _axis(across, language), _axis(up, language)
    plot = Plot(drawing, box, *axes, language, fine=True, entries=key)
    x_to_si, y_to_si = across.quantity.unit.to_si, up.quantity.unit.to_si
    curves = [
        [
            line
            for piece in contour.pieces
            for line in plot.curve(
                x_to_si(piece[:, 0]), y_to_si(piece[:, 1]), _NAMED if contour.is_main else _BETWEEN
            )
        ]
        for contour in chart.contours
    ]
    x, y = plot.point(x_to_si(chart.example[chart.across]), y_to_si(chart.example[chart.up]))
    path = [(x, plot.area.bottom), (x, y), (plot.area.left, y)]
    drawing.line(path, EXAMPLE)
    drawing.circle((x, y), 0.9, Pen(RED, 0.3))
    plot.keep_clear([path])
    value = result.unit.after(number(chart.example[result.name], language, 3), language)
    plot.annotate(
        (x, y), join([symbol(result.symbol, 9.5), plain(f" = {value}", 8.5, "bold")]), RED
    )
    for contour, lines in sorted(
        zip(chart.contours, curves, strict=True), key=lambda c: not c[0].is_main
    ):
        digits = number(contour.value, language, 10)
        lettering = plain(digits, 7.5, "bold") if contour.is_main else plain(digits, 6.5)
        for line in lines:
            plot.label_curve([line], lettering, 0.6 if contour.is_main else 0.4, BLUE)
    return plot.scales


def _axis(variable: Variable, language: Language) -> Axis:
    own = variable.quantity
    title = f"{own.meaning[language]} ${own.symbol}$".strip()
    low, high = (own.unit.to_si(end) for end in variable.span)
    return Axis(own.name, title, low, high, own.unit, is_logarithmic(variable.span))
