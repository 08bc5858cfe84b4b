"""A nomogram as geometry: lines in millimetres, and the values that stand on them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from nomo.expression.evaluate import Floats
from nomo.nomogram.problem import Variable
from nomo.scales.graduation import Tick
from nomo.scales.ranges import Function, Span, spread
from nomo.scales.scale import READING_SLIP, Scale

Trace = Callable[[Floats], Floats]
"""Values to points, one row each."""

_NODES = 4001


class Area(NamedTuple):
    """Where the lines may run; labels and headings need room around it."""

    left: float
    bottom: float
    width: float
    height: float

    def filled_by(self, points: Floats) -> Callable[[Floats], Floats]:
        """The stretching with which these points just fill the area. Straight lines stay so."""
        least, size = points.min(axis=0), np.ptp(points, axis=0)
        return lambda raw: (raw - least) / size * self[2:] + self[:2]


@dataclass(frozen=True)
class Line:
    """A scale's line. One without a variable is a pivot line, and is not graduated."""

    trace: Trace
    span: Span
    variable: Variable | None = None
    curved: bool = False

    def points(self, values: ArrayLike) -> Floats:
        with np.errstate(all="ignore"):
            return self.trace(np.atleast_1d(np.asarray(values, dtype=float)))

    @cached_property
    def outline(self) -> Floats:
        return self.points(spread(*self.span, 241) if self.curved else self.span)

    @cached_property
    def scale(self) -> Scale:
        """Positions are millimetres along the line, from its low end."""
        if not self.curved:
            start, end = self.outline
            along = (end - start) / np.hypot(*(end - start))
            return Scale(lambda values: (self.points(values) - start) @ along, *self.span)
        nodes = spread(*self.span, _NODES)
        lengths = np.append(0, np.hypot(*np.diff(self.points(nodes), axis=0).T).cumsum())
        return Scale(lambda values: np.interp(values, nodes, lengths), *self.span)

    def tangents(self, positions: ArrayLike) -> Floats:
        """Unit vectors along the line, towards higher values, at positions on its scale."""
        pieces = np.diff(self.outline, axis=0)
        lengths = np.hypot(*pieces.T)
        middles = lengths.cumsum() - lengths / 2
        at = np.asarray(positions, dtype=float)
        return np.stack([np.interp(at, middles, part / lengths) for part in pieces.T], axis=-1)

    def regraduated(self, variable: Variable, of: Function) -> "Line":
        """The same line carrying what `of` makes of its values."""
        nodes = np.union1d(spread(*self.span, _NODES), self.scale.values(self._even_positions()))
        values = of(nodes)
        order = np.argsort(values)
        values, nodes = values[order], nodes[order]
        span = float(values[0]), float(values[-1])
        return Line(lambda v: self.points(np.interp(v, values, nodes)), span, variable, self.curved)

    def _even_positions(self) -> Floats:
        return np.linspace(*self.scale.ends, 65)

    def error(self, value: float) -> float:
        """By how much the value changes over half a millimetre of the line."""
        here = self.scale.position(value)
        near = np.clip([here - READING_SLIP, here + READING_SLIP], *self.scale.ends)
        return float(np.ptp(self.scale.values(near)) / np.ptp(near) * READING_SLIP)


@dataclass(frozen=True)
class Stage:
    """One position of the ruler: lay it on two lines, read the others."""

    given: tuple[str, str]
    read: tuple[str, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return self.given + self.read


@dataclass(frozen=True)
class Alignment:
    """Lines by name; a pivot line's name is its number. `misfit` is in millimetres."""

    kind: Literal["parallel", "diagonal", "curved"]
    lines: Mapping[str, Line]
    stages: tuple[Stage, ...]
    example: Mapping[str, float]
    misfit: float = 0.0


@dataclass(frozen=True)
class DoubleScale:
    """One long scale in several columns: the given variable on the left, the result right."""

    columns: tuple[tuple[Line, Line], ...]
    example: Mapping[str, float]


@dataclass(frozen=True)
class ContourChart:
    """Curves of the result over two axes. The levels that have digits are the main ones."""

    across: str
    up: str
    levels: tuple[Tick, ...]
    example: Mapping[str, float]


Figure = Alignment | DoubleScale | ContourChart


def is_logarithmic(span: Span) -> bool:
    """Whether an axis that could be either is better graduated in equal ratios."""
    return span[0] > 0 and span[1] >= 6 * span[0]


def natural_scale(span: Span) -> Scale:
    return (Scale.logarithmic if is_logarithmic(span) else Scale.linear)(*span)
