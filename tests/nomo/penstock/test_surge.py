import math

import numpy as np
import pytest

import nomo
from tests.support.penstocks import calculated, failed, section, stepped

ONE_BORE = [section(1000, 1000, 1000 * math.sqrt(0.45 / 2.8 * 4 / math.pi))]


@pytest.fixture(scope="module")
def book(examples):
    return nomo.calculate(examples / "penstock.toml")


def formula_line(calculation, case, position):
    surge = calculation.details.surge
    lines = surge.lines[case]
    return np.interp(position, surge.positions, lines.formula_rise + lines.formula_drop)


def test_the_plant_of_section_6(book):
    surge = book.results["surge"]
    assert book.passed
    assert surge["closing"]["formula"] == pytest.approx(21.88, abs=0.01)
    assert surge["closing"]["simulated"] == pytest.approx(21.72, abs=0.01)
    assert surge["closing"]["design"] == surge["closing"]["formula"]
    middles = [200, 600, 900]
    assert formula_line(book, 2, middles) == pytest.approx([81.6, 102, 112.2], abs=0.1)
    assert formula_line(book, 3, middles) == pytest.approx([54.8, 86.1, 97.5], abs=0.1)
    assert formula_line(book, 0, 400) == pytest.approx(0.4 * 21.88, abs=0.01)


def test_each_point_is_designed_for_the_worse_method(book):
    # Each wider section passes on 2·F₂/(F₁ + F₂) of the wave, which is more than (2) gives there.
    second = 112.1 * 2 * (1 / 3.3) / (1 / 3.0 + 1 / 3.3)
    first = second * 2 * (1 / 3.0) / (1 / 2.4 + 1 / 3.0)
    heads = [section["design_head"] for section in book.results["sections"]]
    assert heads == pytest.approx([100 + first, 300 + second, 512.1], abs=0.1)


def test_the_jump_at_a_change_of_bore_is_not_smeared(book):
    surge = book.details.surge
    assert surge.top[surge.parts[1]] == pytest.approx(surge.top[surge.parts[1]][-1])


def test_separation_in_an_accident_warns_and_calls_for_the_vacuum_check(book):
    assert sum("does not hold beyond" in warning for warning in book.warnings) == 2
    buckling = next(check for check in book.checks if check.name == "buckling")
    assert buckling.value == pytest.approx(98100)


def test_drop_and_least_opening_time_of_section_6():
    results = calculated(ONE_BORE, {"allowed_drop": "150 m"}).results
    assert results["surge"]["opening"]["formula"] == pytest.approx(65.27, abs=0.01)
    assert results["surge"]["opening"]["simulated"] == pytest.approx(65.27, abs=0.01)
    assert results["least_opening_time"] == pytest.approx(3.01, abs=0.005)


def test_a_closing_time_of_zero_is_a_sudden_closure():
    calculation = calculated(plant={"closing_time": "0 s"})
    closing = calculation.results["surge"]["closing"]
    assert closing["formula"] == pytest.approx(1000 * 3.3 / 9.81, rel=1e-3)
    assert closing["simulated"] == pytest.approx(closing["formula"])
    assert calculation.audited
    assert failed(calculation) == ["separation"]


def test_a_fast_closure_joins_three_points():
    calculation = calculated(plant={"closing_time": "1 s"})
    below, above = (3.3 * 250 + 3.0 * 250) / 500, (2.4 * 400 + 3.0 * 100) / 500
    expected = 1000 / 9.81 * np.array([above / 2, above, below])
    assert formula_line(calculation, 0, [250, 500, 1000]) == pytest.approx(expected, rel=1e-3)


def test_at_a_low_head_the_simulation_governs(examples):
    calculation = nomo.calculate(examples / "low-head.toml")
    closing = calculation.results["surge"]["closing"]
    n = 300 * (3.4 / (math.pi * 0.36)) / (9.81 * 20 * 10)
    assert closing["design"] == pytest.approx(20 * n * (n + math.hypot(n, 2)) / 2, rel=0.005)
    assert closing["design"] > 4 * closing["formula"]
    assert closing["governs"] == "simulation"
    assert calculation.passed


def test_separation_in_normal_operation_fails():
    knee = [section(800, 1390, 450), section(400, 1000, 450)]
    calculation = calculated(knee, {"accidents": False})
    assert "separation" in failed(calculation)
    assert any("must not happen" in warning for warning in calculation.warnings)


def test_options_of_the_simulation():
    ramp = calculated(ONE_BORE, simulation={"ramp": "flow"}).results["surge"]["closing"]
    assert ramp["design"] == pytest.approx(28.54, abs=0.01)
    rough = calculated(ONE_BORE, simulation={"friction": True})
    assert rough.results["surge"]["closing"]["simulated"] < 21
    assert rough.results["surge"]["opening"]["simulated"] >= 65.2
    assert rough.audited


def test_limits_on_rise_and_drop():
    assert failed(calculated(plant={"allowed_rise": "2 bar", "allowed_drop": "70 m"})) == ["rise"]


def test_a_lower_level_lowers_the_drop_line_only(book):
    drawn = calculated(plant={"lowest_level": "1399 m"}).details.surge
    full = book.details.surge
    assert drawn.bottom(accidents=False) == pytest.approx(full.bottom(accidents=False) - 1)
    assert drawn.top == pytest.approx(full.top)


def test_a_surge_tank_shortens_the_column_and_adds_its_swing():
    headrace = section(2000, 1370, 600, roughness=None, kutter_m=0.35)
    tank = {"after_section": 1, "area": "5 m2"}
    calculation = calculated([headrace, *ONE_BORE], surge_tank=tank)
    results, f = calculation.results, math.pi * 0.09
    smooth = 100 * 0.15**0.5 / (0.2 + 0.15**0.5)
    swing = 0.45 / f * math.sqrt(2000 * f / (9.81 * 5))
    assert results["round_trip"] == pytest.approx(2)
    assert results["surge"]["closing"]["formula"] == pytest.approx(21.67, abs=0.01)
    assert results["surge_tank"] == pytest.approx(
        {
            "least_area": smooth**2 * f**1.5 / (69.55 * results["net_head"]),
            "area": 5,
            "swing": swing,
        }
    )
    assert results["sections"][0]["design_head"] == pytest.approx(30 + swing)
    assert calculation.passed


def test_a_narrow_tank_fails_twice():
    tank = {"after_section": 1, "area": "0.001 m2"}
    assert {"tank_area", "tank_level"} <= set(failed(calculated(stepped(), surge_tank=tank)))
