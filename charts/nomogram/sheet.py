"""The printed sheet for a problem: for a typed equation, or for an entry of the catalogue."""

import math
from collections.abc import Mapping
from dataclasses import replace

from charts.geometry import Box
from charts.lettering import symbol
from charts.nomogram.alignment import MOST_WITH_MEANINGS, draw_alignment, draw_double
from charts.nomogram.notes import Wording, draft_notes, true_notes
from charts.paper import Paper
from charts.sheet import Frame, Heading, Sheet
from nomo.errors import InputError, excerpt
from nomo.expression.parser import parse_equation
from nomo.expression.typeset import Tex
from nomo.language import Language, Text
from nomo.nomogram.engine import design
from nomo.nomogram.figure import Alignment, Area, ContourChart, DoubleScale
from nomo.nomogram.problem import Problem
from nomo.nomogram.request import with_other_sides
from nomo.nomogram.typed import typed_problem

_BESIDE, _ABOVE, _BELOW = 15.0, 9.5, 3.0
_MEANINGS, _SECOND_HEADING = 7.0, 3.5
_AXES = 22.0
_TITLE = Text("Nomogram", "Nomogramm")
_AS_TYPED = Text(
    "The equation as typed; from no source.", "Die Gleichung wie eingegeben; ohne Quelle."
)
_IN_SI = Text("The equation holds in SI units.", "Die Gleichung gilt in SI-Einheiten.")
_SHORTEST = 20.0
_SHORT = Text(
    "the scale of {name} is only {mm} mm long; widen its range, narrow the others, or fix it.",
    "die Skala für {name} ist nur {mm} mm lang; "
    "ihren Bereich weiten, die anderen einengen oder sie festlegen.",
)
_CONTOURS_INSTEAD = Text(
    "no three scales align within 0.2 mm in these ranges, so the chart shows curves of {name}.",
    "keine drei Skalen fluchten in diesen Bereichen auf 0,2 mm; das Blatt zeigt Kurven für {name}.",
)


def equation_sheet(
    text: str, typed: Mapping[str, str], beside: Mapping[str, str], paper: Paper, language: Language
) -> Sheet:
    equation = parse_equation(text)
    for name in equation.names():
        if missing := symbol(name, 10).missing:
            raise InputError(
                f'no font has the letter "{missing[0]}"; choose another name', excerpt(name)
            )
    problem = with_other_sides(
        typed_problem(equation, typed, f'equation "{excerpt(text)}"'), beside
    )
    heading = Heading(_TITLE[language], [Tex(language).equation(equation)], _AS_TYPED[language])
    quantities = [v.quantity for v in problem.variables.values()] + [q for q, _ in problem.fixed]
    validity = [_IN_SI] if any(quantity.unit.spelling for quantity in quantities) else []
    return nomogram_sheet(problem, heading, Wording(validity), paper, language)


def nomogram_sheet(
    problem: Problem, heading: Heading, wording: Wording, paper: Paper, language: Language
) -> Sheet:
    if not 2 < len(problem.variables) <= MOST_WITH_MEANINGS:
        subtitle = f"{heading.subtitle}\n{_meanings(problem, language)}".strip()
        heading = replace(heading, subtitle=subtitle)
    if len(problem.variables) > 6 and paper.width < 250:
        paper = paper.landscape
    frame = Frame(paper, language, heading, draft_notes(problem, wording, language))
    box, area = frame.area, _scale_area(problem, frame.area)
    warnings = list(problem.warnings)
    match figure := design(problem, area):
        case Alignment():
            scales = draw_alignment(frame.drawing, box.grown(2), figure, language)
            warnings += _short_scales(figure)
        case DoubleScale():
            scales = draw_double(frame.drawing, box.grown(2), figure, language)
        case ContourChart():
            from charts.nomogram.contour import draw_contours

            scales = draw_contours(frame.drawing, box, problem, figure, language)
            area = Area(box.left, box.bottom, box.width - _AXES, box.height - _AXES)
            warnings.append(_CONTOURS_INSTEAD.format(name=problem.result))
    page = frame.finish(true_notes(problem, figure, area, wording, language))
    return Sheet(heading.title, [page], scales, warnings)


def _short_scales(chart: Alignment) -> list[Text]:
    return [
        _SHORT.format(name=name, mm=math.ceil(line.scale.length))
        for name, line in chart.lines.items()
        if line.variable and line.scale.length < _SHORTEST
    ]


def _meanings(problem: Problem, language: Language) -> str:
    quantities = (variable.quantity for variable in problem.variables.values())
    return ";  ".join(
        f"{own.marked}\N{NO-BREAK SPACE}{own.meaning[language]}"
        for own in quantities
        if own.meaning[language]
    )


def _scale_area(problem: Problem, box: Box) -> Area:
    """Where the lines may run: numbers need room beside them, and captions above."""
    variables = problem.variables.values()
    worded = 2 < len(variables) <= MOST_WITH_MEANINGS and any(
        v.quantity.meaning.en for v in variables
    )
    above = _ABOVE + _MEANINGS * worded + _SECOND_HEADING * any(v.back for v in variables)
    beside = _BESIDE if len(variables) > 2 else 0.0
    inner = box.inset(beside, _BELOW, beside, above)
    return Area(inner.left, inner.bottom, inner.width, inner.height)
