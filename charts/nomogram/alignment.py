"""An alignment nomogram or a double scale on a drawing, with its worked example."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise, product

from charts.drawing import Align, Drawing, Label
from charts.geometry import Box, Point
from charts.lettering import join, plain, symbol
from charts.nomogram.board import Board
from charts.nomogram.captions import back_caption, captions, captions_beside, with_unit
from charts.nomogram.graduated import LEFT, RIGHT, SPINE, Side, back, front
from charts.sheet import ScaleTicks
from charts.style import GREY, RED, WHITE, Pen
from nomo.language import Language, Text, number
from nomo.nomogram.figure import Alignment, DoubleScale, Line

MOST_WITH_MEANINGS = 5
"""With more variables the scales stand too close for words above them."""

_PIVOT = Pen(GREY, 0.25)
_PIVOT_NAME = Text("pivot line {n}", "Zapfenlinie {n}")
_LABEL_WIDTH = 13.0


def draw_alignment(
    drawing: Drawing, box: Box, chart: Alignment, language: Language
) -> list[ScaleTicks]:
    board, facing = Board(drawing, box), _facing(chart.lines)
    sides = []
    for name, line in chart.lines.items():
        board.line(line, SPINE if line.variable else _PIVOT)
        if line.variable:
            sides.append(front(line, facing[name], language))
            sides += filter(None, [back(line, -facing[name], language)])
    board.graduations(sides)
    _name_scales(board, chart, sides, language)
    spots = {name: _point(line, chart.example[name]) for name, line in chart.lines.items()}
    along = [sorted(spots[name] for name in stage.names) for stage in chart.stages]
    for step, points in enumerate(along, 1) if len(along) > 1 else ():
        board.step_number(step, points, others=[(o[0], o[-1]) for o in along if o is not points])
    for points in along:
        board.ruler(points[0], points[-1])
    for name, line in chart.lines.items():
        board.spot(spots[name])
        if line.variable:
            value = number(chart.example[name], language, 3 if _is_read(chart, name) else 6)
            board.place(
                _callouts(line.variable.quantity.symbol, value, spots[name], -facing[name]), 0.6
            )
        else:
            board.place(_pivot_names(name, line, language), 0.6)
    return [side.as_scale for side in sides]


def draw_double(
    drawing: Drawing, box: Box, chart: DoubleScale, language: Language
) -> list[ScaleTicks]:
    board = Board(drawing, box)
    sides = []
    for given, result in chart.columns:
        board.line(given, SPINE)
        sides += [front(given, LEFT, language), front(result, RIGHT, language)]
    board.graduations(sides)
    for side in sides:
        x, y = _top(side.line)
        caption = with_unit(side.quantity, 12, language)
        align: Align = "left" if side.towards > 0 else "right"
        choices = (caption, caption.scaled(0.87), symbol(side.quantity.symbol, 8))
        board.place((Label(one, (x + 2.5 * side.towards, y + 4), align) for one in choices), 0.3)
    for side, other in zip(sides[::2], sides[1::2], strict=True):
        value = chart.example[side.name]
        if side.line.span[0] <= value < side.line.span[1]:
            x, y = _point(side.line, value)
            board.ruler((x - 17, y), (x + 17, y))
            board.spot((x, y))
            read = number(chart.example[other.name], language, 4)
            board.place(_callouts(other.quantity.symbol, read, (x + 14, y), RIGHT), 0.4)
    return [
        ScaleTicks(column[0].name, [tick for side in column for tick in side.as_scale.ticks])
        for column in (sides[::2], sides[1::2])
    ]


def _is_read(chart: Alignment, name: str) -> bool:
    return any(name in stage.read for stage in chart.stages)


def _point(line: Line, value: float) -> Point:
    x, y = line.points(value)[0].tolist()
    return x, y


def _top(line: Line) -> Point:
    return max((_point(line, end) for end in line.span), key=lambda point: point[1])


def _facing(lines: Mapping[str, Line]) -> dict[str, int]:
    """The side on which each scale is numbered: outward at the edges, else where there is room."""
    middles = {name: float(line.outline[:, 0].mean()) for name, line in lines.items()}
    order = sorted(lines, key=middles.__getitem__)

    def takes(name: str, on_front: bool) -> float:
        variable = lines[name].variable
        return _LABEL_WIDTH if variable and (on_front or variable.back) else 0.0

    facing = {order[0]: LEFT, order[-1]: RIGHT}
    for before, name, after in zip(order, order[1:], order[2:], strict=False):
        left = middles[name] - middles[before] - takes(before, facing[before] == RIGHT)
        right = middles[after] - middles[name] - takes(after, on_front=False)
        facing[name] = LEFT if left >= min(right, 1.5 * _LABEL_WIDTH) else RIGHT
    return facing


def _name_scales(board: Board, chart: Alignment, sides: Sequence[Side], language: Language) -> None:
    fronts = [side for side in sides if not side.is_back]
    lifted = set()
    for side, following in pairwise(sides):
        if following.is_back and side.line.variable and (other := side.line.variable.back):
            caption = back_caption(other, side.quantity, _top(side.line), -side.towards, language)
            if caption.lettering.runs and board.place([caption], 0.2):
                lifted.add(side.name)
    for side in fronts:
        places = captions(
            side.quantity,
            _top(side.line),
            language,
            meaning=len(chart.stages) + 2 <= MOST_WITH_MEANINGS,
            lifted=side.name in lifted,
        )
        board.place(chain(places, captions_beside(side.quantity, side.line, language)), 1.0)


def _callouts(name: str, value: str, spot: Point, towards: int) -> Iterator[Label]:
    """A value of the example beside its place: on the bare side of the scale, if there is one."""
    bare = plain(value, 8.5, "bold")
    stated = join([symbol(name, 9.5), plain(" = ", 8.5), bare])
    for distance, lettering in ((2, stated), (2, bare), (8, stated), (11, stated), (14, stated)):
        for side, lift in product((towards, -towards), (2.6, -2.6, 4.5, -4.5, 7, -7)):
            at = spot[0] + side * distance, spot[1] + lift
            yield Label(lettering, at, "left" if side > 0 else "right", "middle", colour=RED)


def _pivot_names(name: str, line: Line, language: Language) -> Iterator[Label]:
    lettering = plain(_PIVOT_NAME.format(n=name)[language], 7, "italic")
    x, top = _top(line)
    for drop, side in product(range(0, int(line.scale.length) + 1, 10), (-1, 1)):
        yield Label(lettering, (x + 2.0 * side, top - drop), "right", "middle", 90, GREY, WHITE)
    for lift in range(2, 12, 2):
        yield Label(plain(name, 7, "italic"), (x, top + lift), "centre", colour=GREY)
