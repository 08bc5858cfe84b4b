"""A diagram on a drawing: two graduated axes with their grid, and what is plotted between them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from charts.axis import LABEL_SIZE, Axis
from charts.drawing import Align, Anchor, Drawing, Label, Path
from charts.geometry import Box, Point, direction
from charts.legend import Entry, Marker, legend
from charts.lettering import Lettering, plain
from charts.sheet import Mark, ScaleTicks
from charts.style import GREY, INK, LIGHT_GREY, LINE, MID_GREY, WHITE, Pen
from nomo.language import Language
from nomo.scales.graduation import Level, Tick

Line = list[Point]
Side = Literal["left", "bottom", "right", "top"]

_TICK_LENGTHS = {Level.MAJOR: 1.6, Level.MINOR: 1.3, Level.MIDDLE: 1.0, Level.FINE: 0.7}
_FINE_GRID = {
    Level.FINE: Pen("#bfc4cb", 0.07),
    Level.MIDDLE: Pen(MID_GREY, 0.08),
    Level.MINOR: Pen(MID_GREY, 0.13),
    Level.MAJOR: Pen(GREY, 0.17),
}
_COARSE_GRID = dict.fromkeys((Level.MINOR, Level.MAJOR), Pen(LIGHT_GREY, 0.13))
_LABEL_OFFSET = 2.3
_CAPTION_ROOM = 5.0
_AROUND: tuple[tuple[float, float, Align, Anchor], ...] = (
    (1, 0, "left", "middle"),
    (-1, 0, "right", "middle"),
    (0, 1, "centre", "bottom"),
    (0, -1, "centre", "top"),
    (0.7, 0.7, "left", "bottom"),
    (-0.7, 0.7, "right", "bottom"),
    (0.7, -0.7, "left", "top"),
    (-0.7, -0.7, "right", "top"),
)


class Plot:
    """Fills `box` with axes, their lettering and a legend above. `area` is what the axes enclose.

    `fine` is for sheets that are read with a ruler: every tick gets a grid line, and the axes are
    numbered on all four sides. `right` and `top` give those sides an axis of their own.
    """

    def __init__(
        self,
        drawing: Drawing,
        box: Box,
        x: Axis,
        y: Axis,
        language: Language = "en",
        *,
        fine: bool = False,
        entries: Sequence[Entry] = (),
        right: Axis | None = None,
        top: Axis | None = None,
    ) -> None:
        self.drawing, self.language, self._fine = drawing, language, fine
        self.scales: list[ScaleTicks] = []
        self._obstacles: list[tuple[Point, Point]] = []
        left_room = self._room(y, box) + _CAPTION_ROOM
        if entries:
            strip = legend(entries, box.width - left_room)
            drawing.insert(strip, (box.left + left_room, box.top - strip.height))
            box = box.inset(top=strip.height + 1.5)
        self.area = box.inset(
            left_room,
            4.5 + _CAPTION_ROOM,
            self._room(right or y, box) + _CAPTION_ROOM * bool(right) if right or fine else 4.0,
            4.5 + _CAPTION_ROOM * bool(top) if top or fine else 1.5,
        )
        self.x = x.placed(self.area.left, self.area.right)
        self.y = y.placed(self.area.bottom, self.area.top)
        self._beneath_grid = len(drawing.paths)
        self._draw_grid(self._graduate(x, "bottom", box), self._graduate(y, "left", box))
        if top or fine:
            self._graduate(top or x, "top", box if top else None)
        if right or fine:
            self._graduate(right or y, "right", box if right else None)
        drawing.rectangle(self.area, Pen(INK, 0.3))

    def point(self, x: float, y: float) -> Point:
        return float(self.x.positions(x)), float(self.y.positions(y))

    def trace(self, xs: ArrayLike, ys: ArrayLike) -> list[Line]:
        """Values as lines on the paper, broken wherever one of them has no place."""
        points = np.column_stack(np.broadcast_arrays(self.x.positions(xs), self.y.positions(ys)))
        placed = np.isfinite(points).all(axis=1)
        edges = np.flatnonzero(np.diff(placed, prepend=False, append=False)).reshape(-1, 2)
        return [[(x, y) for x, y in points[start:end].tolist()] for start, end in edges]

    def curve(self, xs: ArrayLike, ys: ArrayLike, pen: Pen = LINE) -> list[Line]:
        lines = self.trace(xs, ys)
        self.drawing.lines(lines, pen, self.area)
        return lines

    def shade(self, outlines: Iterable[Line], fill: str) -> None:
        """Fill outlines beneath the grid; `trace` makes them from values."""
        if lines := tuple(tuple(outline) for outline in outlines if len(outline) > 2):
            self.drawing.paths.insert(self._beneath_grid, Path(lines, None, fill, True, self.area))
            self._beneath_grid += 1

    def marker(self, x: float, y: float, marker: Marker) -> Point | None:
        """Mark a point, and return its place unless it lies outside the axes."""
        at = self.point(x, y)
        if not self.area.grown(0.01).holds(at):
            return None
        marker.draw(self.drawing, at)
        reach = 0.6 * marker.radius
        self._obstacles.append(((at[0] - reach, at[1] - reach), (at[0] + reach, at[1] + reach)))
        return at

    def keep_clear(self, lines: Iterable[Line]) -> None:
        """Labels placed from now on avoid these lines, as they avoid markers and each other."""
        self._obstacles += (segment for line in lines for segment in pairwise(line))

    def place(self, candidates: Iterable[Label], gap: float = 0.7) -> Label | None:
        """Add the first label that finds room between the axes."""
        inner = self.area.grown(-0.6)
        for label in candidates:
            if self.drawing.is_free(label, gap, inner) and not any(
                label.crosses(*segment, 0.35) for segment in self._obstacles
            ):
                return self.drawing.add(label)
        return None

    def annotate(
        self, at: Point, lettering: Lettering, colour: str = INK, ground: str | None = WHITE
    ) -> Label | None:
        """Name a place, on whichever side has room; from farther off with a leader."""
        for distance in (1.6, 4.5):
            label = self.place(
                Label(
                    lettering,
                    (at[0] + dx * distance, at[1] + dy * distance),
                    align,
                    anchor,
                    0,
                    colour,
                    ground,
                )
                for dx, dy, align, anchor in _AROUND
            )
            if label:
                if distance > 2:
                    start = (0.78 * at[0] + 0.22 * label.at[0], 0.78 * at[1] + 0.22 * label.at[1])
                    self.drawing.line([start, label.at], Pen(colour, 0.13))
                    self.keep_clear([[start, label.at]])
                return label
        return None

    def label_curve(
        self,
        lines: Iterable[Line],
        lettering: Lettering,
        near: float | Point = 0.5,
        colour: str = INK,
        ground: str | None = WHITE,
    ) -> Label | None:
        """Write on a curve, near a fraction of its visible length or near a place."""
        spots = [spot for line in lines for spot in _spots(line, self.area)]
        if not spots:
            return None
        goal = near if isinstance(near, tuple) else spots[round(near * (len(spots) - 1))][0]
        spots.sort(key=lambda spot: (spot[0][0] - goal[0]) ** 2 + (spot[0][1] - goal[1]) ** 2)
        return self.place(
            Label(lettering, at, "centre", "middle", angle, colour, ground) for at, angle in spots
        )

    def inset(self, panel: Drawing, across: float, up: float) -> None:
        """Lay a panel, such as a legend, on the grid: 0, 1 is the upper left corner."""
        free = self.area.grown(-3.5).inset(right=panel.width, top=panel.height)
        x, y = free.at(across, up)
        box = Box(x, y, x + panel.width, y + panel.height).grown(1.5)
        self.drawing.rectangle(box, Pen(GREY, 0.15), WHITE)
        self.drawing.insert(panel, (x, y))
        rows = np.arange(box.bottom, box.top + 1, 1.5).tolist()
        self.keep_clear([(box.left, row), (box.right, row)] for row in rows)

    def _number(self, tick: Tick) -> Lettering:
        bold = self._fine and tick.level == Level.MAJOR
        return plain(tick.label(self.language), LABEL_SIZE, "bold" if bold else "regular")

    def _room(self, axis: Axis, box: Box) -> float:
        ticks = axis.placed(0, box.height).ticks(upright=True, fine=self._fine)
        widest = max((self._number(tick).width for tick in ticks), default=0.0)
        return widest + _LABEL_OFFSET + 0.3

    def _graduate(self, axis: Axis, side: Side, captioned: Box | None) -> list[Tick]:
        upright, outward = side in ("left", "right"), 1 if side in ("right", "top") else -1
        area, edge = self.area, getattr(self.area, side)
        placed = axis.placed(*((area.bottom, area.top) if upright else (area.left, area.right)))
        ticks = placed.ticks(upright=upright, fine=self._fine)

        def at(along: float, out: float) -> Point:
            return (edge + outward * out, along) if upright else (along, edge + outward * out)

        strokes = ([at(t.position, 0), at(t.position, _TICK_LENGTHS[t.level])] for t in ticks)
        self.drawing.lines(strokes, Pen(INK, 0.15))
        align: Align = "centre" if not upright else "left" if outward > 0 else "right"
        anchor: Anchor = "middle" if upright else "baseline" if outward > 0 else "top"
        for tick in sorted((tick for tick in ticks if tick.digits), key=lambda tick: tick.level):
            number = self._number(tick)
            self.drawing.place(
                [Label(number, at(tick.position, _LABEL_OFFSET), align, anchor)], 0.2
            )
        if captioned:
            middle = at(area.centre[upright], abs(getattr(captioned, side) - edge) - 0.1)
            hangs: Anchor = "top" if side in ("left", "top") else "bottom"
            self.drawing.text(
                axis.caption(self.language), middle, "centre", hangs, angle=90 * upright
            )
            marks = [Mark(axis.unit.to_si(tick.value), *at(tick.position, 0)) for tick in ticks]
            self.scales.append(ScaleTicks(axis.name, marks))
        return ticks

    def _draw_grid(self, across: Sequence[Tick], up: Sequence[Tick]) -> None:
        left, bottom, right, top = self.area
        for level, pen in (_FINE_GRID if self._fine else _COARSE_GRID).items():
            lines = [[(t.position, bottom), (t.position, top)] for t in across if t.level == level]
            lines += [[(left, t.position), (right, t.position)] for t in up if t.level == level]
            self.drawing.lines(lines, pen)


def _spots(line: Line, area: Box) -> Iterator[tuple[Point, float]]:
    """Places a millimetre apart along a line, each with an angle at which text reads upright."""
    if len(line) < 2:
        return
    xs, ys = np.array(line).T
    run = np.concatenate([[0], np.cumsum(np.hypot(np.diff(xs), np.diff(ys)))])
    steps = np.arange(0, run[-1], max(1.0, run[-1] / 2000))
    points = list(
        zip(np.interp(steps, run, xs).tolist(), np.interp(steps, run, ys).tolist(), strict=True)
    )
    for before, here, after in zip(points, points[2:], points[4:], strict=False):
        if area.holds(here):
            yield here, (direction(before, after) + 89) % 180 - 89
