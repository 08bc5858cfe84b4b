import math
from dataclasses import replace

import pytest

from nomo.catalogue import find
from nomo.derivation.registry import derive, recipe_of
from nomo.derivation.writing import written
from nomo.expression.evaluate import evaluate
from nomo.expression.parser import parse_expression
from nomo.expression.symbolic import to_sympy
from nomo.expression.typeset import Plain
from tests.support.catalogue import FORMULAS


def test_every_derived_formula_follows_from_other_premises():
    for formula in (formula for formula in FORMULAS if formula.nature == "derived"):
        derivation = derive(formula)
        assert derivation.holds, formula.id
        own_title = f"{formula.title.en}, {formula.citation.text.en}"
        assert own_title not in [move.reason.en for move in derivation.moves]
        assert len(derivation.moves) >= 2


@pytest.mark.parametrize(
    ("name", "unrounded"),
    [
        ("kuehnel-4", [0.00179133]),
        ("kuehnel-8", [22.4997, 11.2599]),
        ("bundschu-33", [320 * 9.81 / math.pi**3]),
        ("bundschu-38", [4 * 9.81 * math.sqrt(math.pi)]),
        ("steiner-1", [64000 / (75 * math.pi**2)]),
        ("mueller-stratmann-7", [2 * math.log10(3.71), 2.51 * 3.71 / math.sqrt(8)]),
    ],
)
def test_unrounded_constants(name, unrounded):
    constants = derive(find(name)).constants
    assert [constant.derived for constant in constants] == pytest.approx(unrounded, rel=3e-6)


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        # The slips in our copies.
        ("bundschu-38", "69.55", "6.955"),
        ("kuehnel-10", "10^(1/(2*sqrt(lambda)))", "10^(2*sqrt(lambda))"),
        ("steiner-3", "a*i*t", "a*t"),
        ("reuleaux-borda", "(v1 - v)^2", "(v1^2 - v^2)"),
        ("bundschu-parallel", "1/7", "1/n"),
        # Slips that could be made.
        ("bundschu-3", "- sqrt", "+ sqrt"),
        ("bundschu-12", "2*eta", "2.000001*eta"),
        ("bundschu-27", "d^2*H*(l/f)", "d^2*H*l"),
        ("bundschu-32", "- sind", "+ sind"),
        ("bundschu-35", "Q^3", "Q^2"),
        ("bundschu-z-equation", "2 + n^2", "2 + n"),
        ("kuehnel-8", "0.2*", "0.21*"),
    ],
)
def test_a_wrong_printed_form_is_caught(name, right, wrong):
    formula = find(name)
    assert right in formula.equation
    misprinted = replace(formula, equation=formula.equation.replace(right, wrong))
    recipe = recipe_of(formula)
    constants = tuple(wrong if digits == right else digits for digits in recipe.constants)
    derivation = replace(recipe, constants=constants).carried_out(misprinted)
    assert not derivation.holds
    assert "NOT" in derivation.conclusion[0].en


def test_a_wrong_definition_is_caught():
    rise = find("bundschu-3")
    where = tuple(line.replace("2*L/T", "L/T") for line in rise.where)
    assert not recipe_of(rise).carried_out(replace(rise, where=where)).holds


def test_a_constant_that_is_not_the_nearest_rounding_needs_its_explanation():
    formula = find("steiner-1")
    assert not replace(recipe_of(formula), explained={}).carried_out(formula).holds


@pytest.mark.parametrize(
    "text",
    [
        "(2*a/(7*b))^(1/7)*c",
        "sqrt(8/a)/b - 3/(pi^2*c^1.8)",
        "sqrt(2*(a + b))*c^(1/3)",
        "-(a - b)/sqrt(c) - 45/2",
        "2*lg(a*b) + exp(c)/10^a",
        "cosd(a)*sin(b) + 1/sqrt(3*(a + c))",
    ],
)
def test_a_line_is_written_as_it_was_computed(text):
    node, values = parse_expression(text), {"a": 1.3, "b": 2.9, "c": 0.7}
    shown = written(to_sympy(node))
    assert evaluate(shown, values) == pytest.approx(evaluate(node, values), rel=2e-5), (
        Plain().write(shown)
    )
