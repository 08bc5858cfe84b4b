"""How finely a nomogram reads: what half a millimetre on the paper does to the result."""

import numpy as np

from nomo.expression.evaluate import Floats
from nomo.nomogram.figure import Alignment, Line
from nomo.scales.scale import READING_SLIP


def worst_slip(chart: Alignment, result: str) -> float:
    """How far off the result is read at the example, in millimetres along its scale, if every
    setting and the reading itself are half a millimetre off in the worst direction.
    """
    slips = dict.fromkeys(chart.lines, READING_SLIP)
    for stage in chart.stages:
        names = stage.names[:3]
        first, second, read = (chart.lines[name].points(chart.example[name])[0] for name in names)
        ruler = second - first
        lever = (read - first) @ ruler / (ruler @ ruler)
        normal = np.array([-ruler[1], ruler[0]]) / np.hypot(*ruler)
        sines = [abs(normal @ _tangent(chart.lines[name], chart.example[name])) for name in names]
        across = (
            abs(1 - lever) * sines[0] * slips[names[0]] + abs(lever) * sines[1] * slips[names[1]]
        )
        slips[names[2]] += across / sines[2]
    return slips[result]


def _tangent(line: Line, value: float) -> Floats:
    return np.asarray(line.tangents([line.scale.position(value)])[0])
