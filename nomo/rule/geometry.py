"""What a rule is made of. Positions are in the units of its equation's terms: decades, mostly.

The parts are numbered from the top: the upper body is 0, then come the slides, then the lower
body. Where two parts meet, a scale on each faces the other; one such pair is a stop.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from nomo.formula.branch import Branch
from nomo.formula.citation import Citation
from nomo.formula.formula import Formula
from nomo.formula.symbol import Symbol
from nomo.scales.ranges import between, spread
from nomo.scales.scale import Scale

_NOISE = 1e-11


@dataclass(frozen=True, eq=False)
class Track:
    """A scale engraved on a part, in its symbol's customary unit. Its ticks stand on `edge`.

    A track of no length is an index: an arrow in the place of a variable.
    """

    name: str
    symbol: Symbol
    scale: Scale
    part: int
    edge: Literal["top", "bottom"]

    @property
    def is_index(self) -> bool:
        return self.scale.low == self.scale.high

    @cached_property
    def span(self) -> tuple[float, float]:
        start, end = sorted(self.scale.ends)
        return start, end

    @property
    def si_range(self) -> tuple[float, float]:
        unit = self.symbol.shown_unit
        return unit.to_si(self.scale.low), unit.to_si(self.scale.high)

    def position(self, si: float) -> float:
        return self.scale.position(self.symbol.shown_unit.from_si(si))

    def carries(self, si: float) -> bool:
        low, high = self.si_range
        return low - _NOISE * abs(low) <= si <= high + _NOISE * abs(high)

    def value(self, position: float) -> float | None:
        """The SI value standing at a position on the part; None off the scale."""
        (start, end), scale = self._ends, self.scale
        if (
            self.is_index
            or not -_NOISE <= (share := (position - start) / (end - start)) <= 1 + _NOISE
        ):
            return None
        if self._law == "other":
            shown = scale.value(position)
        else:
            shown = float(between(scale.low, scale.high, share, geometric=self._law == "power"))
        if scale.low <= 0 and abs(shown) < _NOISE * (scale.high - scale.low):
            shown = 0.0
        return self.symbol.shown_unit.to_si(shown)

    @cached_property
    def _ends(self) -> tuple[float, float]:
        return self.scale.ends

    @cached_property
    def _law(self) -> Literal["power", "linear", "other"]:
        """Most scales are logarithmic or even, and can be read without a search."""
        low, high = self.scale.low, self.scale.high
        even, slack = np.linspace(*self._ends, 9), 1e-12 * self.scale.length
        if np.allclose(self.scale.positions(np.linspace(low, high, 9)), even, 0, slack):
            return "linear"
        if low > 0 and np.allclose(self.scale.positions(spread(low, high, 9)), even, 0, slack):
            return "power"
        return "other"


class Stop(NamedTuple):
    """Two scales that are read against each other."""

    upper: Track
    lower: Track


class Extra(NamedTuple):
    """A further result of the same setting: find a variable's value on `via`, read `result`.

    `formula` gives the exact value.
    """

    via: Track
    result: Track
    formula: Formula


@dataclass(frozen=True, eq=False)
class Rule:
    """`tracks` run from top to bottom. `fixed` holds, in SI, what is built into the scales."""

    formula: Formula
    branch: Branch
    tracks: tuple[Track, ...]
    joints: tuple[Stop, ...]
    extras: tuple[Extra, ...] = ()
    fixed: Mapping[str, float] = field(default_factory=dict)

    @property
    def citation(self) -> Citation:
        return self.branch.citation or self.formula.citation

    @property
    def slides(self) -> range:
        """The parts that move."""
        return range(1, len(self.joints))

    @cached_property
    def variables(self) -> dict[str, Track]:
        """The scales of the formula's variables, from top to bottom."""
        return {track.name: track for joint in self.joints for track in joint if not track.is_index}

    @cached_property
    def stops(self) -> tuple[Stop, ...]:
        """The joints, then the extras that are read at a place of their own."""
        apart = (extra for extra in self.extras if extra.via.name not in self.variables)
        return (*self.joints, *(Stop(extra.via, extra.result) for extra in apart))

    @cached_property
    def span(self) -> tuple[float, float]:
        """Where every part begins and ends, with the slides pushed in."""
        start = min(track.span[0] for track in self.tracks)
        end = max(track.span[1] for track in self.tracks)
        margin = 0.035 * (end - start)
        return start - margin, end + margin

    @property
    def length(self) -> float:
        return self.span[1] - self.span[0]
