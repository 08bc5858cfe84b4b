"""The textbook method of characteristics, as a second opinion on the product's."""

import math

import numpy as np


def extremes(bores, head, flow, closing_time, *, reach):
    """Rise and drop at every node, for (length, diameter) pairs at 1000 m/s without friction."""
    areas = [math.pi / 4 * d**2 for length, d in bores for _ in range(round(length / reach))]
    b = 1000 / (9.81 * np.array(areas))
    h, q = np.zeros(len(b) + 1), np.full(len(b) + 1, flow)
    rise, drop, time_step = h.copy(), h.copy(), reach / 1000
    for step in range(1, round(closing_time / time_step) + 8 * len(b) + 1):
        opening = max(1 - step * time_step / closing_time, 0) if closing_time else 0
        plus, minus = h[:-1] + b * q[:-1], h[1:] - b * q[1:]
        c = (flow * opening) ** 2 / head
        q[0], q[1:-1] = -minus[0] / b[0], (plus[:-1] - minus[1:]) / (b[:-1] + b[1:])
        q[-1] = math.sqrt((b[-1] * c / 2) ** 2 + c * (head + plus[-1])) - b[-1] * c / 2
        h[1:] = plus - b * q[1:]
        rise, drop = np.maximum(rise, h), np.maximum(drop, -h)
    return rise, drop
