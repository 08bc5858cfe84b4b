import math

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from nomo.expression.evaluate import evaluate, holds
from nomo.expression.parser import parse_condition, parse_equation, parse_expression
from nomo.expression.rearrange import isolate
from nomo.expression.rounding import rounding_noise
from nomo.expression.symbolic import to_sympy

WRAPPERS = (
    "a + {}",
    "a - {}",
    "{} - a",
    "a*{}",
    "a/{}",
    "{}/a",
    "{}^1.8",
    "a^{}",
    "-{}",
    "sqrt({})",
)
WRAPPERS += ("lg({})", "exp({})", "abs({})", "sind({})", "atan({})")


@given(st.lists(st.sampled_from(WRAPPERS), min_size=1, max_size=3), st.floats(0.3, 0.9))
def test_rearranging_undoes_every_operation(wrappers, x):
    text = "x"
    for wrapper in wrappers:
        text = wrapper.format(f"({text})")
    equation = parse_equation(f"y = {text}")
    y = evaluate(equation.right, {"x": x, "a": 1.7})
    candidates = [evaluate(node, {"y": y, "a": 1.7}) for node in isolate(equation, "x")]
    assert math.isnan(y) or any(value == pytest.approx(x, rel=1e-7) for value in candidates)


@pytest.mark.parametrize("text", ["y = x + lg(x)", "y = sum(x)"])
def test_no_rearranging_where_a_hand_could_not(text):
    assert isolate(parse_equation(text), "x") == []


def test_precedence_degrees_and_sums():
    assert evaluate(parse_expression("-2^2 + 2^3^2/4/2 + sind(30) + acosd(0)"), {}) == 150.5
    assert evaluate(parse_expression("sum(l*v)"), {"l": [1, 2], "v": [3, 4]}) == [11]
    assert np.isnan(evaluate(parse_expression("sqrt(x)"), {"x": -1}))


def test_rounding_noise_on_a_bound_counts_as_the_bound():
    assert holds(parse_condition("x <= 0.3"), {"x": 0.1 + 0.2})
    assert not holds(parse_condition("x > 0.3"), {"x": 0.1 + 0.2})


def test_noise_covers_cancellation_and_is_small_without_it():
    cancelling = parse_expression("sqrt(x^2 + 1) - x")
    error = abs(evaluate(cancelling, {"x": 1e7}) - 1 / (math.sqrt(1e14 + 1) + 1e7))
    assert 0 < error <= rounding_noise(cancelling, {"x": 1e7}) < 1e-7
    assert rounding_noise(parse_expression("x*x/3"), {"x": 1.0}) < 1e-15


def test_sympy_gets_exact_numbers():
    x = sympy.Symbol("x", positive=True)
    assert to_sympy(parse_expression("0.1*x^1.8*sind(30)")) == x ** sympy.Rational(9, 5) / 20
