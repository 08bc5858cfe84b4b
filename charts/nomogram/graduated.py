"""The sides of a scale on paper: ticks, numbers and the heading above them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from charts.drawing import Anchor, Drawing, Label
from charts.geometry import Point
from charts.lettering import Lettering, plain, stack, wrap
from charts.sheet import Mark, ScaleTicks
from charts.style import BLUE, INK, Pen
from nomo.language import Language
from nomo.nomogram.figure import Line
from nomo.nomogram.problem import Marks, Quantity, Variable
from nomo.scales.graduation import Level, Spacing, Tick, graduate, mark

LEFT, RIGHT = -1, 1
SPINE = Pen(INK, 0.3)

_SPACING = Spacing(gap=0.8, label=4.4)
_BACK_SPACING = Spacing(gap=1.0, label=5.5)
_MARK_SPACING = Spacing(gap=0.8, label=2.5)
_LENGTHS = {Level.MAJOR: 4.0, Level.MINOR: 3.0, Level.MIDDLE: 2.2, Level.FINE: 1.4}
_WIDTHS = {Level.MAJOR: 0.25, Level.MINOR: 0.18, Level.MIDDLE: 0.13, Level.FINE: 0.13}
_BACK_SHARE = 0.75
_LABEL_GAP = 0.8
_WORDS = 16.0


@dataclass(frozen=True)
class Side:
    """One graduation along a line. The one at the back is lighter, and blue."""

    name: str
    line: Line
    quantity: Quantity
    ticks: list[Tick]
    words: list[str]
    towards: int
    is_back: bool = False

    @property
    def colour(self) -> str:
        return BLUE if self.is_back else INK

    @cached_property
    def feet(self) -> list[Point]:
        """Where each tick meets the line."""
        return [(x, y) for x, y in self.line.points([t.value for t in self.ticks]).tolist()]

    @cached_property
    def normals(self) -> list[Point]:
        tangents = self.line.tangents([tick.position for tick in self.ticks])
        sense = self.towards * np.sign(self.line.outline[-1, 1] - self.line.outline[0, 1] + 1e-9)
        return [(sense * dy, -sense * dx) for dx, dy in tangents.tolist()]

    def _out(self, index: int, extra: float = 0.0) -> Point:
        length = _LENGTHS[self.ticks[index].level] * (_BACK_SHARE if self.is_back else 1) + extra
        (x, y), (dx, dy) = self.feet[index], self.normals[index]
        return x + length * dx, y + length * dy

    @property
    def fringe(self) -> list[Point]:
        """A line through the ticks, which other lettering must not cross."""
        every = 8 if self.line.curved else len(self.feet)
        chosen = [*range(0, len(self.feet), every), len(self.feet) - 1]
        pairs = ((self.feet[index], self.normals[index]) for index in chosen)
        return [(x + 2.6 * dx, y + 2.6 * dy) for (x, y), (dx, dy) in pairs]

    def draw_ticks(self, drawing: Drawing) -> None:
        for level, width in _WIDTHS.items():
            own = (index for index, tick in enumerate(self.ticks) if tick.level == level)
            drawing.lines(([self.feet[i], self._out(i)] for i in own), Pen(self.colour, width))

    def numbers(self) -> Iterator[tuple[int, list[Label]]]:
        """Each number with its rank, the ends first, and the places where it may stand."""
        for index, (tick, word) in enumerate(zip(self.ticks, self.words, strict=True)):
            if word:
                is_end = index in (0, len(self.ticks) - 1)
                places = [self._label(index, self._set(tick, word))]
                if is_end:
                    places += _nudged(places[0])
                yield (-1 if is_end else tick.level) + 3 * self.is_back, places

    def _set(self, tick: Tick, word: str) -> Lettering:
        if self.is_back and word[0].isalpha():
            longest = max(plain(part, 6.5).width for part in word.split()) + 0.1
            return stack(wrap(word, 6.5, max(longest, _WORDS)), 0.5 - self.towards / 2, 1.05)
        if self.is_back:
            return plain(word, 7.5 if tick.level == Level.MAJOR else 6.5)
        return plain(word, 9, "bold") if tick.level == Level.MAJOR else plain(word, 7.5)

    def _label(self, index: int, lettering: Lettering) -> Label:
        dx, dy = self.normals[index]
        angle = round(math.degrees(math.atan2(dy, dx) if dx >= 0 else math.atan2(-dy, -dx)), 2)
        at = self._out(index, _LABEL_GAP)
        anchor: Anchor = "centre" if lettering.descent > 1.5 else "middle"
        return Label(lettering, at, "left" if dx >= 0 else "right", anchor, angle, self.colour)

    @property
    def as_scale(self) -> ScaleTicks:
        to_si = self.quantity.unit.to_si
        marks = (Mark(to_si(t.value), *foot) for t, foot in zip(self.ticks, self.feet, strict=True))
        return ScaleTicks(self.name, list(marks))


def _nudged(label: Label) -> list[Label]:
    """Places near a label's own, for an end that meets another scale."""
    offsets = sorted(product((0, -1.5, 1.5, -3, 3, -5, 5), repeat=2), key=lambda o: math.hypot(*o))
    return [replace(label, at=(label.at[0] + dx, label.at[1] + dy)) for dx, dy in offsets[1:]]


def front(line: Line, towards: int, language: Language) -> Side:
    assert line.variable
    quantity, ticks = line.variable.quantity, graduate(line.scale, _SPACING)
    return Side(quantity.name, line, quantity, ticks, [t.label(language) for t in ticks], towards)


def back(line: Line, towards: int, language: Language) -> Side | None:
    if line.variable is None or (other := line.variable.back) is None:
        return None
    own = line.variable.quantity
    if isinstance(other, Marks):
        ticks = mark(line.scale, dict.fromkeys(other.labels, "1"), _MARK_SPACING)
        words = [other.labels[tick.value][language] if tick.digits else "" for tick in ticks]
        name = f"{own.name}:{other.heading.en or 'names'}"
        return Side(name, line, own, ticks, words, towards, is_back=True) if ticks else None
    second = line.regraduated(Variable(other.quantity, line.span), other.of)
    ticks = graduate(second.scale, _BACK_SPACING, ends=False)
    words = [tick.label(language) for tick in ticks]
    is_unit = other.quantity.name == own.name
    name = f"{own.name}:{other.quantity.unit.spelling if is_unit else other.quantity.name}"
    return (
        Side(name, second, other.quantity, ticks, words, towards, is_back=True) if ticks else None
    )
