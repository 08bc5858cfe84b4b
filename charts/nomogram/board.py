"""A drawing on which labels keep clear of each other and of the scales."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from charts.drawing import Drawing, Label
from charts.geometry import Box, Point
from charts.lettering import plain
from charts.nomogram.graduated import Side
from charts.style import EXAMPLE, RED, WHITE, Pen
from nomo.nomogram.figure import Line

_CLEARANCE = 0.45
_RING = 1.9


class Board:
    def __init__(self, drawing: Drawing, box: Box) -> None:
        self.drawing, self.box = drawing, box
        self._first_label = len(drawing.labels)
        self._obstacles: list[tuple[Point, Point]] = []
        self._rings: list[Point] = []

    def line(self, line: Line, pen: Pen) -> None:
        points = [(x, y) for x, y in line.outline.tolist()]
        self.drawing.line(points, pen)
        self._obstacles += pairwise(points[::10] if line.curved else points)

    def graduations(self, sides: Sequence[Side]) -> None:
        for side in sides:
            side.draw_ticks(self.drawing)
        numbers = sorted((n for side in sides for n in side.numbers()), key=lambda n: n[0])
        for _, places in numbers:
            self.place(places, 0.2)
        for side in sides:
            self._obstacles += pairwise(side.fringe)

    def place(self, candidates: Iterable[Label], gap: float) -> Label | None:
        for label in candidates:
            if self.drawing.is_free(label, gap, self.box) and not any(
                label.crosses(*segment, gap) for segment in self._obstacles
            ):
                return self.drawing.add(label)
        return None

    def ruler(self, start: Point, end: Point) -> None:
        """The example's line, broken wherever it would run through lettering."""
        labels = self.drawing.labels[self._first_label :]
        crossed = [label for label in labels if label.crosses(start, end, _CLEARANCE)]
        count = int(np.hypot(*np.subtract(end, start)) / 0.25) + 2
        points = [(x, y) for x, y in np.linspace(start, end, count).tolist()]
        clear = [
            not any(l.crosses(*piece, _CLEARANCE) for l in crossed) for piece in pairwise(points)
        ]
        for ring in self._rings:
            clear = [
                free and math.dist(ring, at) > _RING
                for free, at in zip(clear, points, strict=False)
            ]
        runs = np.flatnonzero(np.diff(clear, prepend=False, append=False)).reshape(-1, 2)
        pieces = [(points[first], points[last]) for first, last in runs]
        self.drawing.lines(pieces, EXAMPLE)
        self._obstacles += pieces

    def step_number(
        self, step: int, spots: Sequence[Point], others: Sequence[tuple[Point, Point]]
    ) -> None:
        """A ringed number on a ruler's line, as far as may be from the spots on it."""
        places = np.linspace(spots[0], spots[-1], 61)
        room = np.linalg.norm(places[:, None] - spots, axis=-1).min(axis=1)
        digit = plain(str(step), 7.5, "bold")
        labels = [
            Label(digit, (x, y), "centre", "middle", colour=RED)
            for x, y in places[np.argsort(-room)].tolist()
        ]
        alone = (l for l in labels if not any(l.crosses(*other, 1.6) for other in others))
        if label := self.place(alone, 1.8):
            self.drawing.circle(label.at, _RING, Pen(RED, 0.2), WHITE)
            self._rings.append(label.at)
            self._obstacles += pairwise(Box(*label.at, *label.at).grown(_RING).corners)

    def spot(self, at: Point) -> None:
        self.drawing.circle(at, 0.9, Pen(RED, 0.3))
