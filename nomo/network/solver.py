"""Flows and heads by Newton's method, with one sparse solve for the heads in each round.

The losses rise steadily with the flow, so the solution is the minimum of a convex function. A
round that overshoots it is cut short; that makes the method converge from any start.
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import splu

from nomo.catalogue.general.network import BRIDGE_FROM
from nomo.constants import GRAVITY
from nomo.errors import NoSolutionError
from nomo.expression.evaluate import Floats
from nomo.friction import CRITICAL_REYNOLDS, ROUGH_CONSTANT, SMOOTH_CONSTANT, friction_factor
from nomo.network.model import Arrays

_MOST_ROUNDS = 100
_FIRST_VELOCITY = 0.3
_SETTLED = 1e-11
_NO_FLOW = 1e-13
_NO_LOSS = 1e-9


class _Losses:
    """Each pipe's loss of head, signed like its flow, and its slope over the flow."""

    def __init__(self, arrays: Arrays, viscosity: float) -> None:
        self.area = np.pi / 4 * arrays.diameter**2
        self._reynolds_per_flow = arrays.diameter / (self.area * viscosity)
        self._roughness = arrays.roughness / arrays.diameter
        per_flow_squared = 1 / (2 * GRAVITY * self.area**2)
        self._friction = arrays.length / arrays.diameter * per_flow_squared
        self._single = arrays.zeta * per_flow_squared

    def __call__(self, flow: Floats) -> tuple[Floats, Floats]:
        reynolds = np.abs(flow) * self._reynolds_per_flow
        # λ·Re and Re²·dλ/dRe stay finite where the flow stops.
        product, change = self._friction_law(reynolds)
        friction, single = self._friction / self._reynolds_per_flow, self._single * np.abs(flow)
        return (friction * product + single) * flow, friction * (2 * product + change) + 2 * single

    def _friction_law(self, reynolds: Floats) -> tuple[Floats, Floats]:
        turbulent = np.maximum(reynolds, CRITICAL_REYNOLDS)
        factor = friction_factor(turbulent, self._roughness)
        smooth = SMOOTH_CONSTANT / turbulent
        inner = smooth / np.sqrt(factor) + self._roughness / ROUGH_CONSTANT
        share = 2 / np.log(10) * smooth / inner
        at_bridge = 64 / BRIDGE_FROM
        rise = (factor - at_bridge) / (CRITICAL_REYNOLDS - BRIDGE_FROM)
        regimes = [reynolds <= BRIDGE_FROM, reynolds < CRITICAL_REYNOLDS]
        bridged = (at_bridge + rise * (reynolds - BRIDGE_FROM)) * reynolds
        product = np.select(regimes, [64.0, bridged], factor * reynolds)
        change = np.select(regimes, [-64.0, rise * reynolds**2], -2 * product * share / (1 + share))
        return product, change


def solve_network(arrays: Arrays, demands: Floats, viscosity: float) -> tuple[Floats, Floats]:
    """The flow in each pipe, positive from start to end, and the head at each node."""
    losses, free, count = _Losses(arrays, viscosity), arrays.free, len(arrays.start)
    ends = np.tile(np.arange(count), 2), np.append(arrays.start, arrays.end)
    falls = csr_array((np.repeat([1.0, -1.0], count), ends), (count, len(free)))
    free_falls = falls[:, np.flatnonzero(free)]
    # Heads are counted from the highest level, so that small differences keep their digits.
    datum = np.nanmax(arrays.level)
    heads, flow = np.where(free, 0.0, arrays.level - datum), np.zeros(count)
    loss = np.zeros(count)
    slope = losses(_FIRST_VELOCITY * losses.area)[0] / (_FIRST_VELOCITY * losses.area)
    for done in range(_MOST_ROUNDS):
        unspent = falls @ heads - loss
        surplus = -(free_falls.T @ (flow + unspent / slope)) - demands[free]
        lift = _solve(free_falls, 1 / slope, surplus)
        change = (unspent + free_falls @ lift) / slope
        heads[free] += lift
        if done and _settled(change, flow, slope, heads):
            flow += change
            is_noise = np.abs(flow) <= np.minimum(_NO_FLOW * np.abs(flow).max(), _NO_LOSS / slope)
            flow[is_noise] = 0.0
            return flow, np.where(free, heads + datum, arrays.level)
        if done:
            flow, loss, slope = _advance(losses, flow, change, loss, falls @ heads)
        else:
            flow = change
            loss, slope = losses(flow)
    raise NoSolutionError("the flows do not settle; check the diameters, lengths and demands")


def _solve(falls: csr_array, conductance: Floats, surplus: Floats) -> Floats:
    if not len(surplus):
        return surplus
    matrix = (falls.T @ diags_array(conductance) @ falls).tocsc()
    try:
        factors = splu(
            matrix, "MMD_AT_PLUS_A", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True}
        )
    except RuntimeError:
        cause = "the pipes differ too much in resistance to be solved; check the diameters"
        raise NoSolutionError(cause) from None
    return np.asarray(factors.solve(surplus))


def _settled(change: Floats, flow: Floats, slope: Floats, heads: Floats) -> bool:
    in_flow = np.abs(change).max() <= 1e3 * _SETTLED * np.abs(flow).max() + 1e-15
    return bool(in_flow and np.abs(change * slope).max() <= _SETTLED * (1 + np.abs(heads).max()))


def _advance(
    losses: Callable[[Floats], tuple[Floats, Floats]],
    flow: Floats,
    change: Floats,
    loss: Floats,
    fall: Floats,
) -> tuple[Floats, Floats, Floats]:
    """Go along the change, but not far past the point where the convex function turns."""
    descent = (fall - loss) @ change
    short, long, share = 0.0, 1.0, 1.0
    for _ in range(40):
        loss, slope = losses(moved := flow + share * change)
        ascent = (loss - fall) @ change
        if ascent > 0.3 * descent > 0:
            long = share
        elif share < 1 and ascent < -0.3 * descent:
            short = share
        else:
            break
        share = (short + long) / 2
    return moved, loss, slope
