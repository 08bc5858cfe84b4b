"""The graduation of a scale: round values, as fine as the distance between them allows.

A scale is cut at round values into stretches over which it is nearly even (on a logarithmic scale
1 to 2, 2 to 3, ...). Each stretch gets one step for its ticks and one for its labels, from the
series 1, 2, 5. Where ticks or labels still crowd, the rounder value stays.
"""

import bisect
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum
from itertools import pairwise

import numpy as np

from nomo.language import Language, spelled
from nomo.scales.scale import Scale

_EVEN = 2.0
"""A stretch counts as even while its widest tenth is at most this many times its narrowest."""
_DIGITS = 12
_TENTHS = np.linspace(0.0, 1.0, 11)
_PREFERRED_LAST_DIGITS = (0, 1, 5, 2, 3, 4, 6, 8, 7, 9)


class Level(IntEnum):
    """A tick's rank, which sets its length. Only the first two carry labels."""

    MAJOR = 0
    MINOR = 1
    MIDDLE = 2
    FINE = 3


@dataclass(frozen=True)
class Tick:
    """`digits` is the label in Python's notation ("0.25", "2e6"), or empty for a bare tick."""

    value: float
    position: float
    level: Level
    digits: str = ""

    def label(self, language: Language = "en") -> str:
        return spelled(self.digits, language)


@dataclass(frozen=True)
class Spacing:
    """The least distance between ticks, and the room along the scale that a label needs.

    A label takes `label` plus `per_character` for each character, centred on its tick. Labels
    beside an upright scale need only the first.
    """

    gap: float
    label: float
    per_character: float = 0.0

    def room(self, digits: str) -> float:
        return self.label + self.per_character * len(spelled(digits, "en"))


_Candidates = dict[Decimal, Level]
_Writer = Callable[[Decimal], str]


def graduate(scale: Scale, spacing: Spacing, *, ends: bool = True) -> list[Tick]:
    """The ticks of a scale by rising value.

    With `ends`, both ends get a labelled tick, round or not; leave it off for a window.
    """
    low, high = _decimal(scale.low), _decimal(scale.high)
    write = _writer(low, high)
    levels = _candidates(scale, low, high, spacing, write)
    first = [low, high] if ends else []
    for end in first:
        levels[end] = min(levels.get(end, Level.MINOR), Level.MINOR)
    order = first + sorted(levels.keys() - first, key=lambda v: (levels[v], _roundness(v)))
    marks = [(float(v), levels[v], write(v) if levels[v] <= Level.MINOR else "") for v in order]
    return _thinned(scale, marks, spacing)


def mark(scale: Scale, labels: Mapping[float, str], spacing: Spacing) -> list[Tick]:
    """Ticks at chosen values within the scale. Where they crowd, the earlier one stays."""
    low, high = float(_decimal(scale.low)), float(_decimal(scale.high))
    marks = [(v, Level.MINOR, digits) for v, digits in labels.items() if low <= v <= high]
    return _thinned(scale, marks, spacing)


def round_outward(low: float, high: float, *, geometric: bool) -> tuple[float, float]:
    """The nearest round values that enclose a range, making it little longer."""
    below, above = _end_steps(low, high, geometric)
    return _multiple(low, below, math.floor), _multiple(high, above, math.ceil)


def round_inward(low: float, high: float, *, geometric: bool) -> tuple[float, float]:
    """The nearest round values inside a range, making it little shorter."""
    below, above = (step / 10 for step in _end_steps(low, high, geometric))
    return _multiple(low, below, math.ceil), _multiple(high, above, math.floor)


def _end_steps(low: float, high: float, geometric: bool) -> list[Decimal]:
    share = min(0.3, math.log(high / low) / 40) if geometric else math.inf
    reaches = (abs(end) * share if geometric else (high - low) / 40 for end in (low, high))
    return [next(_steps(reach)) for reach in reaches]


def _multiple(value: float, step: Decimal, towards: Callable[[Decimal], int]) -> float:
    return float(towards(_decimal(value) / step) * step)


def _decimal(value: float) -> Decimal:
    """The value without the noise that a change of unit leaves in its last places."""
    return Decimal(f"{value:z.{_DIGITS}g}")


def _candidates(
    scale: Scale, low: Decimal, high: Decimal, spacing: Spacing, write: _Writer
) -> _Candidates:
    found: _Candidates = {}
    top = Decimal(1).scaleb(max(abs(low), abs(high)).adjusted() + 1)
    stretches = [(-10 * top, 10 * top)]
    while stretches:
        start, end = stretches.pop()
        first, last = max(start, low), min(end, high)
        if last - first <= max(abs(first), abs(last)).scaleb(1 - _DIGITS):
            continue
        widths = np.abs(np.diff(scale.positions(float(first) + float(last - first) * _TENTHS)))
        if not spacing.gap <= widths.sum() < math.inf:
            continue
        if widths.max() <= _EVEN * widths.min():
            density = float(widths.min()) * 10 / float(last - first)
            found = _even(first, last, density, spacing, write) | found
            continue
        parts = 2 if start < 0 < end else 10
        cuts = [start + (end - start) * index / parts for index in range(parts + 1)]
        found = _cuts([v for v in cuts if low <= v <= high], scale, spacing, write) | found
        stretches += pairwise(cuts)
    return found


def _cuts(cuts: list[Decimal], scale: Scale, spacing: Spacing, write: _Writer) -> _Candidates:
    """The values between stretches. Powers of ten are major; so are 2 to 9 if far apart."""
    widths = np.sort(np.abs(np.diff(scale.positions([float(cut) for cut in cuts]))))
    rooms = widths / spacing.room(write(cuts[-1])) if len(widths) else np.array([math.inf])

    def level(cut: Decimal) -> Level:
        digits = _roundness(cut)[0]
        if digits <= (1 if rooms[len(rooms) // 2] >= 1.5 else 0):
            return Level.MAJOR
        is_odd = cut.normalize().as_tuple().digits[-1] in (1, 3, 7, 9)
        return Level.MIDDLE if digits > 1 and is_odd and rooms[0] < 1 else Level.MINOR

    return {cut: level(cut) for cut in cuts}


def _even(
    first: Decimal, last: Decimal, density: float, spacing: Spacing, write: _Writer
) -> _Candidates:
    """The ticks of an even stretch, on which a unit of value takes at least `density`."""
    finest = float(max(abs(first), abs(last))) * 10.0 ** (1 - _DIGITS)
    step = next(_steps(max(spacing.gap / density, finest)))

    def has_room(labelled: Decimal) -> bool:
        inner = (math.floor(first / labelled) + 1, math.ceil(last / labelled) - 1)
        room = max(spacing.room(write(count * labelled)) for count in inner)
        return labelled % step == 0 and float(labelled) * density >= room

    labelled = next(filter(has_room, _steps(float(step))))
    ranks = (
        (Decimal(1).scaleb(labelled.adjusted() + 1), Level.MAJOR),
        (labelled, Level.MINOR),
        (step * (2 if step.as_tuple().digits[0] == 5 else 5), Level.MIDDLE),
        (step, Level.FINE),
    )
    return {
        count * size: level
        for size, level in reversed(ranks)
        for count in range(math.ceil(first / size), math.floor(last / size) + 1)
        if level != Level.MIDDLE or labelled % size == 0
    }


def _steps(least: float) -> Iterator[Decimal]:
    """The series 1, 2, 5, 10, ... from `least` upward."""
    exponent = math.floor(math.log10(least))
    while True:
        steps = (Decimal(digit).scaleb(exponent) for digit in (1, 2, 5))
        yield from (step for step in steps if float(step) >= least * (1 - 1e-9))
        exponent += 1


def _roundness(value: Decimal) -> tuple[int, int, Decimal]:
    """A sort key: zero and the powers of ten first, then fewer digits, then 5 before 2 before 3."""
    digits = value.normalize().as_tuple().digits
    if digits in ((0,), (1,)):
        return 0, value.adjusted() % 2 if value else -1, value
    return len(digits), _PREFERRED_LAST_DIGITS.index(digits[-1]), value


def _writer(low: Decimal, high: Decimal) -> _Writer:
    """How the labels of a scale are written: with powers of ten only if it runs into many zeros."""
    largest = max(abs(low), abs(high))
    smallest = low if low > 0 else -high if high < 0 else largest / 100
    plain_up_to = 3 if largest.adjusted() > 6 else 6
    plain_from = -2 if smallest.adjusted() < -4 else -5

    def write(value: Decimal) -> str:
        if not value:
            return "0"
        if value in (low, high) and len(value.normalize().as_tuple().digits) >= _DIGITS - 2:
            # An end that was computed, not chosen: no ruler tells more than these digits.
            value = round(value, max(3 - value.adjusted(), 2 - (high - low).adjusted()))
        if plain_from <= value.adjusted() <= plain_up_to:
            return f"{value.normalize():f}"
        return f"{value.normalize():e}".replace("+", "")

    return write


class _Row:
    """Things of some width along a line, none of which overlap."""

    def __init__(self) -> None:
        self._taken: list[tuple[float, float]] = []

    def take(self, position: float, width: float) -> bool:
        index = bisect.bisect(self._taken, (position, width))
        for other, its_width in self._taken[max(index - 1, 0) : index + 1]:
            if abs(position - other) < (width + its_width) / 2 * (1 - 1e-9):
                return False
        self._taken.insert(index, (position, width))
        return True


def _thinned(
    scale: Scale, marks: Iterable[tuple[float, Level, str]], spacing: Spacing
) -> list[Tick]:
    """Set the marks in the order given, leaving out each tick and label that finds no room."""
    marks = list(marks)
    positions = scale.positions([value for value, _, _ in marks]).tolist()
    ticks, tick_row, label_row = [], _Row(), _Row()
    for (value, level, digits), position in zip(marks, positions, strict=True):
        if not math.isfinite(position) or not tick_row.take(position, spacing.gap):
            continue
        if digits and not label_row.take(position, spacing.room(digits)):
            ticks.append(Tick(value, position, Level(level + 1)))
        else:
            ticks.append(Tick(value, position, level, digits))
    return sorted(ticks, key=lambda tick: tick.value)
