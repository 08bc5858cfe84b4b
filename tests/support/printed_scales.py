"""Scales read back from a finished PDF, and a ruler to lay on them. Lengths are millimetres."""

import numpy as np
import pikepdf
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

MM = 25.4 / 72


def strokes(path):
    """Every straight stroke of two points on the first page: shape (strokes, 2, 2)."""
    with pikepdf.open(path) as pdf:
        lines = []
        for operands, operator in pikepdf.parse_content_stream(pdf.pages[0]):
            if str(operator) == "m":
                lines.append([])
            if str(operator) in ("m", "l"):
                lines[-1].append([float(number) * MM for number in operands])
    return np.array([line for line in lines if len(line) == 2])


class PrintedScale:
    """A scale whose every point is the foot of a tick in the PDF; the JSON only names values."""

    def __init__(self, listed, drawn):
        self.values = np.array([tick["value"] for tick in listed["ticks"]])
        claimed = np.array([(tick["x"], tick["y"]) for tick in listed["ticks"]])
        feet = drawn[np.linalg.norm(drawn[:, 1] - drawn[:, 0], axis=1) < 5, 0]
        self.points = feet[np.linalg.norm(claimed[:, None] - feet, axis=-1).argmin(axis=1)]
        assert np.abs(self.points - claimed).max() < 0.005
        self._along = np.log if self.values[0] > 0 else np.positive
        self._spline = CubicSpline(self._along(self.values), self.points)

    def holds(self, value):
        return self.values[0] < value < self.values[-1]

    def at(self, value):
        return self._spline(self._along(value))

    def miss(self, first, second, value):
        """How far along this scale a ruler through two points passes from a value."""
        across, up = second - first
        side = lambda v: (self.at(v) - first) @ (-up, across)  # noqa: E731
        low, high = self.values[[0, -1]]
        reach = 0.02 * (high - low)
        read = brentq(side, max(value - reach, low - min(reach, abs(low) / 9)), value + reach)
        return float(np.linalg.norm(self.at(read) - self.at(value)))


def printed_scales(listed, path):
    drawn = strokes(path)
    return {scale["name"]: PrintedScale(scale, drawn) for scale in listed["scales"]}


def pivot_lines(path, scales):
    """The x of each long upright line that carries no scale."""
    drawn = strokes(path)
    upright = (drawn[:, 0, 0] == drawn[:, 1, 0]) & (np.ptp(drawn[:, :, 1], axis=1) > 20)
    taken = [scale.points[0, 0] for scale in scales.values()]
    return [x for x in drawn[upright, 0, 0] if x > 13 and np.abs(np.subtract(taken, x)).min() > 0.1]


def on_pivot(first, second, x):
    return first + (second - first) * (x - first[0]) / (second[0] - first[0])
