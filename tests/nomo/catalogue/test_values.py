"""The formulas that neither a source's example nor a derivation pins down."""

from math import pi, radians, sqrt

import fluids
import pytest

from nomo import solve
from nomo.catalogue import find
from nomo.catalogue.search import search

G, TONNE = 9.81, 9810


@pytest.mark.parametrize(
    ("formula", "given", "expected"),
    [
        ("bundschu-1", {"d": 1, "delta": 0.01}, 1 / sqrt(1000 / G * (1 / 2.07e8 + 100 / 2e10))),
        ("bundschu-reach", {"T": 1.5}, 750),
        ("bundschu-7", {"zeta": 0.02, "v_r": 2}, 0.08),
        ("bundschu-8", {"zeta": 0.5, "v": 3, "v0": 1}, 2 / G),
        ("bundschu-velocity-head", {"v": 2}, 2 / G),
        ("bundschu-11", {"zeta": 0.3, "v": 2}, fluids.head_from_K(0.3, 2, G)),
        ("bundschu-middle-bends", {"phi": "45 deg", "zeta_60": 0.13}, 0.1),
        # At a radius of 1 m Ganguillet's k is 1/n, whatever the gradient.
        ("ganguillet", {"n": 0.0125, "P": 1, "J": 0.002}, 80),
        ("ganguillet", {"n": 0.01, "P": 0.25, "J": 0.00155}, 124 / 1.48),
        ("bazin", {"gamma": 0.16, "P": 0.25}, 87 / 1.32),
        ("bundschu-13", {"d": "1 m", "H": "20 m", "f_b": "1100 cm2", "f_s": "20 cm2"}, 5e4 * G),
        ("bundschu-16", {"zeta": 4, "s": "6 mm", "d": "60 cm"}, 1e4 * G),
        ("bundschu-21", {"w": 12e-6, "t": "20 K", "l": 100}, 0.024),
        ("bundschu-28", {"F": 2, "h_v": 3}, 6 * TONNE),
        ("bundschu-29", {"d_a": 1, "l_a": 0.2, "h": 100}, 5 * pi * TONNE),
        ("bundschu-30", {"d_prime": 1.1, "d": 0.9, "H": 100}, 10 * pi * TONNE),
        ("bundschu-31", {"F_o": 1, "F_u": 0.75, "H": 100}, 25 * TONNE),
        ("bundschu-water-force", {"F": 2, "H": 100}, 200 * TONNE),
        ("bundschu-test-head", {"H": 400}, 600),
        ("power", {"Q": 2, "H_n": 100, "eta1": 1, "eta2": 0.5}, 100 * TONNE),
        ("net-head", {"h": 100, "h_v": [1, 2]}, 97),
        ("pipe-weight", {"d": 1, "s": 0.01, "l": 100}, 1.1 * 7.8 * pi * TONNE),
        ("strickler", {"k_St": 80, "R": 0.1, "J": 0.01}, fluids.V_Manning(0.1, 0.01, 1 / 80)),
        ("ludin", {"k_L": 134, "R": 0.1, "J": 0.01}, 134 * 10**-1.73),
        ("kuehnel-vienna-velocity", {"k_W": 100, "R": 0.1, "J": 0.01}, 10**0.24),
        ("kuehnel-content", {"d": 2, "L": 10}, 10 * pi),
        ("kuehnel-cross-section", {"d": 2}, pi),
        ("kuehnel-13", {"vd": 2 * 0.1, "epsilon": 0.001 / 0.1}, 2 * 0.001),
        ("kuehnel-14", {"epsilon": 0.001}, 1000),
        ("reuleaux-326", {"zeta_0": 0.5, "zeta": 0.025, "l": 10, "d": 0.1, "v": 2}, 8 / G),
        ("reuleaux-333", {"l": 400, "d": 0.1, "v": 20, "epsilon": 4}, 5000 / G),
        ("stockalper", {"l": 100, "d": 0.1, "v": 3, "rho": 6}, 0.024968 * 27 / G),
        ("reuleaux-334", {"beta": radians(30), "v": 2}, (0.9457 / 4 + 2.047 / 16) * 2 / G),
        ("reuleaux-336", {"F": 4, "F1": 1, "v": 1}, fluids.diffuser_sharp(1, 2) * 16 / (2 * G)),
    ],
)
def test_value(formula, given, expected):
    solution = solve(formula, **given)
    assert solution[solution.solved] == pytest.approx(expected, rel=1e-9)


def test_operating_hours_are_a_time_and_prices_bare():
    zweribach = {"sigma": "8000 t/m2", "w1": 0.044, "k": 62, "H": "600 m", "w2": 62.6}
    short = solve("bundschu-35", t="2600 h", Q=0.337, **zweribach)
    full = solve("bundschu-33", t="2000;600 h", Q=[0.337, 0.337], eta3=0.85, **zweribach)
    assert (short["t"], short["w1"]) == (2600 * 3600, 0.044)
    assert [short["d"], full["d"]] == pytest.approx([0.4066] * 2, abs=5e-5)


@pytest.mark.parametrize(
    ("h", "T", "warned"),
    [
        (400, 20, None),
        (150, 20, None),
        (140, 10, "z equation gives h′ = 31.6 m"),
        (90, 5, "z equation gives h′ = 77.99 m"),
        (150, 3, "within four round trips"),
        (90, 2, None),
    ],
)
def test_the_surge_formula_warns_where_it_is_too_low(h, T, warned):
    warnings = solve("bundschu-3", h=h, v=2.8, L=1000, T=T).warnings
    assert [warned in warning for warning in warnings] == ([True] if warned else [])


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        (["WANDSTAERKE"], "bundschu-12"),
        (["Wasserschloß"], "bundschu-38"),
        (["water", "hammer"], "bundschu-2"),
        (["Druckstoß"], "bundschu-3"),
        (["chezy"], "bundschu-kutter"),
        (["Asbestzement"], "kuehnel-table-1"),
    ],
)
def test_search_in_both_languages(words, wanted):
    found = [entry.id for entry in search(words)]
    assert wanted in found
    assert len(found) < 25


@pytest.mark.parametrize(
    ("name", "millimetres"),
    [("PVC", 0), ("Stahl", 0.04), ("Grauguss", 0.25), ("Isoliertes Gußrohr", 0.125)],
)
def test_materials_answer_to_everyday_names_and_old_spelling(name, millimetres):
    assert find("materials").named(name)["k"] == pytest.approx(millimetres / 1000)
