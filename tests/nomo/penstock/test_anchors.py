"""The pipe of Bundschu's Abb. 11: flat from point 1 to 2, steep to 3, and flying on to 4."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nomo.penstock.anchors import _equilibrium
from nomo.penstock.forces import Leg
from tests.support.penstocks import TONNE, calculated, designed, section

STILL = {"accidents": False, "closing_time": "4 s", "opening_time": "4 s", "flow": "0.01 l/s"}
AREA = math.pi / 4
WEIGHT = 1.1 * 7.8 * math.pi * 0.01
"""Tonnes a metre, 1 m wide with a wall of 10 mm."""


def anchors_of(sections, system, **more):
    keys = {"system": system, "warming": "20 K", "cooling": "10 K", "support_friction": 0}
    keys |= {"packing_length": "100 mm", "packing_thickness": "15 mm", **more}
    found = designed(sections, STILL, anchors=keys).anchors
    assert all(audit.passed for audit in found.audits)
    return found.anchors


def abb_11(**first):
    shapes = [(100, 1398), (100, 1338), (20, 1326)]
    changes = [first, {}, {"anchor": False}]
    return [
        section(*shape, 1000, wall="10 mm", **more)
        for shape, more in zip(shapes, changes, strict=True)
    ]


def along(anchor, number):
    """The forces along one section in tonnes, by kind."""
    return {f.kind: f.values / TONNE for f in anchor.forces if f.section.number == number}


def near(expected):
    return pytest.approx(np.array(expected, dtype=float), abs=1e-3)


def test_expansion_joints_on_both_sides_of_point_2():
    first, knee, end = anchors_of(abb_11(expansion_joint="bottom"), "expansion joints")
    gland, friction = math.pi / 4 * (1.05**2 - 1) * 2, math.pi * 0.25 * 1.05 * 0.1 * 2
    push = np.array([AREA * 2 + gland + friction, AREA * 2 + gland - friction, friction, -friction])
    assert knee.resultants / TONNE == near(np.outer(push, [1 - 0.8, 0, 0.6]))
    assert first.resultants[:, 0] / TONNE == near(-push + [AREA * 2, AREA * 2, 0, 0])
    assert sum(along(end, 2).values())[0] == near(AREA * 62 + gland + friction + 60 * WEIGHT)
    # Of the flying end's water only the difference of heads is left, beside its weight.
    assert sum(along(end, 3).values()) == near(12 * (WEIGHT + AREA * np.array([1, 1, 0, 0])))


def test_friction_on_the_supports_goes_to_the_anchor_of_the_sliding_part():
    pipe = abb_11(expansion_joint="middle")
    first, knee, _ = anchors_of(pipe, "expansion joints", support_friction=None, support="saddles")
    full, empty = 0.2 * 50 * (WEIGHT + AREA), 0.2 * 50 * WEIGHT
    assert along(knee, 1)["supports"] == near([full, -full, empty, -empty])
    assert along(first, 1)["supports"] == near([-full, full, -empty, empty])


def test_a_rigid_pipe():
    first, knee, end = anchors_of(abb_11(), "rigid")
    thermal = 240 * math.pi * 0.01 * np.array([20, -10, 20, -10])
    contraction = math.pi * 32 / (2 * 3.3) * np.array([1, 1, 0, 0])
    assert along(first, 1)["thermal"] == near(-thermal)
    assert along(end, 2)["thermal"] == near(thermal)
    assert along(end, 2)["contraction"] == near(-contraction)
    assert along(knee, 2)["contraction"] == near(contraction)
    assert along(end, 2)["weight"] == near([60 * WEIGHT] * 4)
    assert knee.resultants[2] / TONNE == near(thermal[2] * np.array([0.2, 0, 0.6]))
    hung = anchors_of(abb_11(), "rigid", erection="downward")[1]
    assert along(hung, 2)["weight"] == near([60 * WEIGHT] * 4)


def test_a_staged_wall_acts_as_springs_in_series():
    pipe = [section(400, 1100, 600)]
    keys = {"system": "rigid", "warming": "10 K", "cooling": "0 K", "support": "soil"}
    design = designed(pipe, STILL, anchors=keys)
    stages = design.walls[0].wall
    give = sum(stage.length / (2e7 * math.pi * 0.6 * stage.thickness) for stage in stages)
    assert len(stages) > 3
    assert along(design.anchors.anchors[1], 1)["thermal"][0] == near(12e-6 * 10 * 400 / give)


def test_a_free_bend_at_point_2():
    first, end = anchors_of(abb_11(anchor=False), "free bends")
    assert first.resultants / TONNE == near(np.outer([1, 1, 0, 0], [AREA * 2, 0, 0]))
    assert sum(along(end, 2).values()) == near(60 * (WEIGHT + AREA * np.array([1, 1, 0, 0])))


def test_the_end_anchor_does_not_feel_where_a_level_flying_end_points():
    def resultants(bearing):
        flying = section(20, 1338, 700, anchor=False, bearing=f"{bearing} deg")
        return anchors_of([*abb_11()[:2], flying], "rigid")[-1].resultants / TONNE

    assert resultants(0) == near(resultants(75))
    assert resultants(0) == near(anchors_of(abb_11()[:2], "rigid")[-1].resultants / TONNE)


def test_a_right_turn_is_pushed_to_the_left():
    pipe = [section(100, 1300, 1000), section(50, 1300, 1000), section(50, 1300, 1000)]
    pipe[1]["bearing"], pipe[2]["bearing"] = "340 deg", "40 deg"
    bend = anchors_of(pipe, "rigid")[2]
    water = bend.local(sum(f.vectors[0] for f in bend.forces if f.kind == "water")) / TONNE
    assert math.degrees(bend.angle) == pytest.approx(120)
    assert water == near(2 * AREA * 100 * math.sin(math.pi / 6) * np.array([0.5, 0.75**0.5, 0]))


def test_a_right_angle_is_audited():
    pipe = [section(100, 1370, 500), section(50, 1370, 500, bearing="90 deg")]
    keys = {"system": "rigid", "warming": "9 K", "cooling": "9 K", "support": "soil"}
    calculation = calculated(pipe, STILL, anchors=keys)
    assert calculation.details.anchors.anchors[1].angle == pytest.approx(math.pi / 2)
    assert calculation.audited


@settings(max_examples=8)
@given(
    st.sampled_from(["expansion joints", "rigid", "free bends"]),
    st.lists(
        st.tuples(st.integers(1300, 1390), st.integers(400, 900), st.integers(20, 80)),
        min_size=4,
        max_size=4,
    ),
    st.booleans(),
)
def test_any_pipe_is_in_equilibrium(system, shapes, flying):
    bearings = np.cumsum([turn for *_, turn in shapes])
    pipe = [
        section(120, end, diameter, bearing=f"{bearing} deg")
        for (end, diameter, _), bearing in zip(shapes, bearings, strict=True)
    ]
    pipe[0]["anchor"] = pipe[1]["anchor"] = system != "free bends"
    pipe[3]["anchor"] = not flying
    anchors = anchors_of(pipe, system, support_friction=0.3)
    held = sum(force.vectors for anchor in anchors for force in anchor.forces)[:2].mean(axis=0)
    empty = sum(force.vectors for anchor in anchors for force in anchor.forces)[2:].mean(axis=0)
    # Water at rest loads the anchors with the axial part of its weight, and with the inlet's push.
    expected, above = np.zeros(3), 1400
    for (end, diameter, _), bearing, start in zip(
        shapes, np.radians(bearings), [1398, *(shape[0] for shape in shapes)], strict=False
    ):
        fall = (start - end) / 120
        flat = math.sqrt(1 - fall**2)
        axis = np.array([flat * math.cos(bearing), -flat * math.sin(bearing), -fall])
        expected += AREA * (diameter / 1000) ** 2 * (above - end) * axis
        above = end
    assert (held - empty) / TONNE == near(expected)


def test_the_audit_notices_a_lost_force():
    keys = {"system": "rigid", "warming": "9 K", "cooling": "9 K", "support": "soil"}
    design = designed(anchors=keys)
    pairs = zip(design.walls, design.losses.sections, strict=True)
    legs = [Leg(wall, each.friction.loss) for wall, each in pairs]
    *others, last = design.anchors.anchors
    assert _equilibrium([*others, last], legs).passed
    for lost in last.forces:
        rest = replace(last, forces=tuple(force for force in last.forces if force is not lost))
        assert _equilibrium([*others, rest], legs).passed == (lost.kind == "thermal")
