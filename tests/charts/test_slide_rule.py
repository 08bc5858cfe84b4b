"""The paper rule, used as a fitter would: by the places of its printed ticks alone."""

import math
from itertools import pairwise

import numpy as np
import pytest

from charts.paper import PAPERS
from charts.registry import SHEETS


@pytest.fixture(scope="module", params=PAPERS)
def sheet(request):
    return SHEETS["slide-rule"].build({}, PAPERS[request.param], "de")


def place(sheet, name, value):
    ticks = dict(sheet.scales)[name]
    along = np.positive if name == "m" else np.log
    return np.interp(
        along(value), along([tick.value for tick in ticks]), [tick.x for tick in ticks]
    )


@pytest.mark.parametrize(("q", "d", "m"), [(0.0084, 0.07, 3.5), (0.0002, 0.04, 1), (2.0, 1.2, 8)])
def test_one_setting_gives_gradient_velocity_and_cross_section(sheet, q, d, m):
    drawn_out = place(sheet, "q", q) - place(sheet, "d", d)
    area = math.pi * d**2 / 4
    gradient = 0.0017913 * 1.226904 ** (m - 4) * q**1.8 / d**4.8
    assert drawn_out + place(sheet, "m", m) == pytest.approx(place(sheet, "I", gradient), abs=0.01)
    assert drawn_out + place(sheet, "d_prime", d) == pytest.approx(
        place(sheet, "v", q / area), abs=0.01
    )
    assert place(sheet, "d", d) == pytest.approx(place(sheet, "F", area), abs=0.01)


def test_the_ticks_are_drawn_where_they_are_reported_and_can_be_told_apart(sheet):
    drawn = {round(line[0][0], 6) for path in sheet.pages[0].paths for line in path.lines}
    for _, ticks in sheet.scales:
        assert {round(tick.x, 6) for tick in ticks} <= drawn
        assert min(b.x - a.x for a, b in pairwise(ticks)) >= 0.6


def test_the_back_carries_the_tables_and_says_it_is_a_reconstruction(sheet):
    labels = sheet.pages[1].labels
    words = " ".join("".join(run.text for run in label.lettering.runs) for label in labels)
    assert all(part in words for part in ("Tab. 2", "Tab. 3", "+0,25", "rekonstruiert"))
