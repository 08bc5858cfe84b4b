"""The second route for a whole load case. It shares no equation's code with the solver."""

import numpy as np

from nomo.catalogue.kuehnel.friction import COLEBROOK
from nomo.expression.evaluate import Floats, evaluate
from nomo.formula.step import Audit
from nomo.friction import CRITICAL_REYNOLDS
from nomo.language import Text
from nomo.network.model import Network
from nomo.network.state import State, inflows

_CONTINUITY = Text("continuity at each node, per case", "Kontinuität an jedem Knoten, je Lastfall")
_ENERGY = Text("energy along each pipe, per case", "Energie längs jeder Leitung, je Lastfall")
_FRICTION = Text(
    "each turbulent λ put into Kühnel's (2), per case",
    "jedes turbulente λ in Kühnels (2) eingesetzt, je Lastfall",
)


def audit_state(network: Network, state: State) -> list[Audit]:
    arrays = network.arrays
    unbalanced = inflows(network, state.flow) - state.demand
    fall = state.head[arrays.start] - state.head[arrays.end]
    turbulent = state.reynolds >= CRITICAL_REYNOLDS
    values = {
        "lambda": state.friction[turbulent],
        "Re": state.reynolds[turbulent],
        "k": arrays.roughness[turbulent],
        "d": arrays.diameter[turbulent],
    }
    equation = COLEBROOK.branches[0].equation
    mismatch = evaluate(equation.left, values) / evaluate(equation.right, values) - 1
    # Only heads far beyond any real network need more than a micrometre for their rounding.
    allowed = max(1e-6, 1e-10 * _largest(state.head))
    return [
        Audit(_CONTINUITY, _largest(unbalanced), 1e-9, "m³/s"),
        Audit(_ENERGY, _largest(fall - np.sign(state.flow) * state.loss), allowed, "m"),
        Audit(_FRICTION, _largest(mismatch)),
    ]


def _largest(residuals: Floats) -> float:
    return float(np.abs(np.nan_to_num(residuals, nan=np.inf, posinf=np.inf)).max(initial=0))
