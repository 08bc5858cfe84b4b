import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.surge import PEER_WAVE_SPEED, peer
from nomo.errors import InputError
from nomo.penstock.simulation import Movement, Pipe, simulate

STEPPED = [(400, 0.1875), (350, 0.15), (250, 0.1364)]


def chain_equations(h, v, length, time, closing):
    """Alliévi's heads at the valve, round trip by round trip, with a = 1000 m/s."""
    rho, trips = 1000 * v / (2 * 9.81 * h), time * 1000 / (2 * length)
    zeta, opening, heads = 1.0, float(closing), []
    for trip in range(1, math.ceil(trips) + 3):
        done = min(trip / trips, 1)
        now = 1 - done if closing else done
        zeta = -rho * now + math.sqrt((rho * now) ** 2 + 2 - zeta**2 + 2 * rho * opening * zeta)
        opening = now
        heads.append(h * (zeta**2 - 1))
    return heads


@pytest.mark.parametrize(
    ("h", "v", "length", "time", "rise"),
    [
        (400, 2.8, 1000, 20, 21.67),
        (140, 2.8, 1000, 10, 33.12),
        (90, 2.8, 1000, 5, 82.28),
        (20, 3.0, 300, 6, 22.23),
    ],
)
def test_reference_rises(h, v, length, time, rise):
    found = simulate([Pipe(length, 1, 1000)], h, Movement(True, v, time))
    assert found.rise[-1] == pytest.approx(rise, rel=0.001)


@settings(max_examples=20)
@given(st.floats(150, 900), st.floats(0.2, 3), st.floats(6, 20), st.booleans())
def test_a_uniform_pipe_follows_the_chain_equations(h, v, time, closing):
    found = simulate([Pipe(1000, 1, 1000)], h, Movement(closing, v, time))
    expected = chain_equations(h, v, 1000, time, closing)
    at_round_trips = found.heads[200::200, -1][: len(expected)]
    assert at_round_trips == pytest.approx(expected, abs=1e-8)


def test_sudden_closure_is_joukowsky_along_the_whole_pipe():
    found = simulate([Pipe(700, 0.5, 1100)], 300, Movement(True, 1.0, 0))
    assert found.rise[1:] == pytest.approx(1100 * 2 / 9.81)


def test_a_linear_flow_ramp_is_michaud():
    found = simulate([Pipe(1000, 1, 1000)], 400, Movement(True, 2.8, 20, "flow"))
    assert found.rise[-1] == pytest.approx(2 * 1000 * 2.8 / (9.81 * 20))


def test_a_wave_passes_a_change_of_bore_by_the_ratio_of_areas():
    found = simulate([Pipe(500, 3, 1000), Pipe(500, 1, 1000)], 500, Movement(True, 1, 0))
    assert found.heads[360, 120] == pytest.approx(1000 / 9.81 * 2 * 1 / (1 + 3))


@pytest.mark.parametrize(("time", "smooth"), [(0.5, 1e5), (6, 1e5), (6, 130)])
def test_a_stepped_pipe_agrees_with_rthym_moc(time, smooth):
    move = Movement(True, 0.2, time, "flow")

    def hazen_williams(length, area):
        diameter = math.sqrt(4 * area / math.pi)
        return 10.67 * length * move.flow**-0.148 / (smooth**1.852 * diameter**4.871)

    pipes = [Pipe(l, area, PEER_WAVE_SPEED, hazen_williams(l, area)) for l, area in STEPPED]
    ours = simulate(pipes, 900, move)
    theirs = peer(pipes, 900, move, ours.grid.time_step, len(ours.times), smooth)()
    assert ours.rise[-1] == pytest.approx(theirs.max(), rel=0.01)
    assert ours.heads[:, -1] == pytest.approx(theirs, abs=0.02 * theirs.max())


def test_with_friction_an_untouched_valve_keeps_the_steady_state():
    found = simulate([Pipe(1000, 0.2, 1000, 50)], 400, Movement(True, 0.5, 1e12))
    assert found.heads[:, -1] == pytest.approx(-50 * 0.5**2, abs=1e-6)


@pytest.mark.parametrize("time", [3e3, 1e9])
def test_a_very_slow_valve_is_cheap_and_still_right(time):
    found = simulate([Pipe(10, 1, 1000)], 400, Movement(True, 2.8, time))
    rho = 1000 * 2.8 / (2 * 9.81 * 400)
    assert found.heads.size < 2e5
    assert found.rise[-1] == pytest.approx(2 * 10 * 2.8 / (9.81 * time) / (1 + rho), rel=1e-3)


def test_a_very_short_section_is_cheap_and_changes_nothing():
    pipes = [Pipe(l, area, 1000) for l, area in STEPPED]
    found = simulate([*pipes, Pipe(0.001, 0.1, 1000)], 400, Movement(True, 0.45, 20))
    assert found.heads.size < 4e5
    assert found.rise[-1] == pytest.approx(21.72, rel=0.001)


def test_the_balance_notices_a_wrong_result():
    pipes = [Pipe(l, area, 1000, 30) for l, area in STEPPED]
    found = simulate(pipes, 400, Movement(False, 0.45, 8))
    assert found.imbalance() < 1e-12
    assert replace(found, heads=found.heads * 1.001).imbalance() > 1e-5


def test_the_news_of_separation_travels_with_the_wave():
    found = simulate([Pipe(1000, 1, 1000)], 300, Movement(True, 1, 0))
    floor = np.full(101, -1000.0)
    floor[40] = -50
    # The drop leaves the valve in step 201 and needs 60 steps to node 40.
    assert found.steps_before_separation(floor)[[0, 40, 100]].tolist() == [302, 262, 322]


def test_friction_beyond_the_scheme_is_refused():
    with pytest.raises(InputError, match="too large to simulate"):
        simulate([Pipe(1e6, 1, 50, 900)], 1000, Movement(True, 1, 10))
