"""How much of an expression's value may be rounding noise."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from nomo.expression.evaluate import NUMPY, OPERATORS
from nomo.expression.tree import Binary, Call, Negative, Node

_ULP = float(np.finfo(float).eps)


def rounding_noise(node: Node, values: Mapping[str, Any]) -> Any:
    """A first-order bound on the error of `evaluate`, which is large where terms cancel."""
    with np.errstate(all="ignore"):
        return _with_noise(node, values)[1]


def _with_noise(node: Node, values: Mapping[str, Any]) -> tuple[Any, Any]:
    match node:
        case Negative(operand):
            value, noise = _with_noise(operand, values)
            return -value, noise
        case Call(function, argument):
            inner, noise = _with_noise(argument, values)
            value, disturbed = NUMPY.call(function, inner), [NUMPY.call(function, inner + noise)]
        case Binary(sign, left, right):
            (a, a_noise), (b, b_noise) = _with_noise(left, values), _with_noise(right, values)
            apply = OPERATORS[sign]
            value, disturbed = apply(a, b), [apply(a + a_noise, b), apply(a, b + b_noise)]
        case _:
            value, disturbed = NUMPY.value(node, values), []
    inherited = sum(np.nan_to_num(np.abs(other - value)) for other in disturbed)
    return value, inherited + _ULP * np.abs(value)
