"""A ruler laid on the ticks of the finished PDF gives what the equation gives."""

import json
import math
import random
import re
from itertools import permutations

import numpy as np
import pypdfium2
import pytest

from tests.support.printed_scales import MM, on_pivot, pivot_lines, printed_scales

EXACT, FITTED = 0.05, 0.2


@pytest.fixture
def chart(cli):
    def printed(*arguments):
        done = cli("chart", *arguments, "-o", "chart.pdf", "--json")
        assert done.status == 0, done.err
        scales = printed_scales(json.loads(done.out), "chart.pdf")
        for scale in scales.values():
            assert np.linalg.norm(np.diff(scale.points, axis=0), axis=1).min() >= 0.6
        return scales

    return printed


def cases(scales, given, result, law):
    """Forty random ticks of the given scales whose result lies on its scale."""
    draw, found = random.Random(1), []
    for _ in range(3000):
        values = [draw.choice(scales[name].values[1:-1]) for name in given]
        if scales[result].holds(law(*values)):
            found.append(([scales[n].at(v) for n, v in zip(given, values, strict=True)], values))
        if len(found) == 40:
            return found
    pytest.fail("the scales have too little in common")


def page_text():
    text = pypdfium2.PdfDocument("chart.pdf")[0].get_textpage().get_text_range()
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("typed", "law", "tolerance"),
    [
        ("z=0.7*x^1.3/y^2 x=1..50 y=0.5..8", lambda x, y: 0.7 * x**1.3 / y**2, EXACT),
        ("z=2*x-y x=-5..5 y=-3..20 --paper a3", lambda x, y: 2 * x - y, EXACT),
        ("x^2+y^2=z^2 x=1..5 y=2..9 --paper letter", math.hypot, EXACT),
        ("z=x*y/(x+y) x=1..10 y=2..20", lambda x, y: x * y / (x + y), EXACT),
        ("z=x*y x=0..10 y=-4..5", lambda x, y: x * y, EXACT),
        ("z=x*y+x+y^2 x=1..10 y=1..5", lambda x, y: x * y + x + y**2, FITTED),
    ],
)
def test_three_scales_align(chart, typed, law, tolerance):
    scales = chart(*typed.split())
    for points, values in cases(scales, "xy", "z", law):
        assert scales["z"].miss(*points, law(*values)) < tolerance
    assert ("fitted" in page_text()) == (tolerance == FITTED)


def worst_miss(scales, order, pivots, result, law, given):
    worst = 0.0
    for points, values in cases(scales, given, result, law):
        point, *others = (points[given.index(name)] for name in order)
        for other, x in zip(others, pivots, strict=False):
            point = on_pivot(point, other, x)
        try:
            worst = max(worst, scales[result].miss(point, others[-1], law(*values)))
        except ValueError:
            return math.inf
    return worst


@pytest.mark.parametrize(
    ("typed", "law"),
    [
        ("z=(a+b)*c a=0..10 b=1..5 c=1..4", lambda a, b, c: (a + b) * c),
        ("z=a*b^2/(c*d) a=1..9 b=1..4 c=2..30 d=1..3", lambda a, b, c, d: a * b**2 / (c * d)),
    ],
)
def test_pivot_lines_align_in_the_order_of_the_printed_key(chart, typed, law):
    scales = chart(*typed.split())
    given = sorted(set(scales) - {"z"})
    key = re.search(r"\(1\)(.*?)give ?z", page_text())[1]
    order = re.findall(r"\b[a-d]\b", re.sub(r"and|give|pivot", " ", key))
    assert sorted(order) == given
    misses = [
        worst_miss(scales, order, pivots, "z", law, given)
        for pivots in permutations(pivot_lines("chart.pdf", scales))
    ]
    assert min(misses) < EXACT


def test_vienna_sheet_gives_gradient_and_velocity(chart):
    def gradient(q, d, m):
        return 0.00079054 * 1.226904**m * q**1.8 / d**4.8

    def velocity(q, d):
        return 4 * q / (math.pi * d**2)

    scales = chart("vienna")
    pivots = pivot_lines("chart.pdf", scales)
    assert worst_miss(scales, "qdm", pivots, "I", gradient, "qdm") < EXACT
    assert worst_miss(scales, "qd", [], "v", velocity, "qd") < EXACT
    assert "103.8" in page_text()
    for back, front in (("q:m3/h", "q"), ("d:DN", "d")):
        beside = scales[front].at(scales[back].values)
        assert np.abs(beside - scales[back].points).max() < EXACT


def test_chezy_sheet_gives_velocity_flow_and_kutters_coefficient(chart):
    scales = chart("chezy-kutter", "m=0.35")
    pivots = pivot_lines("chart.pdf", scales)
    chezy = lambda k, J, d: k * math.sqrt(d / 4 * J)  # noqa: E731
    assert worst_miss(scales, "kJd", pivots, "v", chezy, "kJd") < EXACT
    assert worst_miss(scales, "vd", [], "q", lambda v, d: v * math.pi * d**2 / 4, "vd") < EXACT
    kutter = scales["d:k"]
    diameters = 4 * (0.35 * kutter.values / (100 - kutter.values)) ** 2
    assert np.abs(scales["d"].at(diameters) - kutter.points).max() < EXACT


def test_every_number_stands_at_its_own_tick(chart):
    scales = chart("z=x*y", "x=1..50", "y=0.5..8")
    page = pypdfium2.PdfDocument("chart.pdf")[0].get_textpage()
    for scale in scales.values():
        labelled = []
        for value, (x, y) in zip(scale.values, scale.points, strict=True):
            window = np.array([x - 13, y - 1.0, x + 13, y + 0.1]) / MM
            if f"{value:g}" in page.get_text_bounded(*window).split():
                labelled.append(value)
        assert len(labelled) > 20
        assert (labelled[0], labelled[-1]) == (scale.values[0], scale.values[-1])
