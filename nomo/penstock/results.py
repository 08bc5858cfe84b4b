"""A penstock's results as JSON, in SI."""

from typing import Any

from nomo.constants import GRAVITY
from nomo.penstock.anchors import Anchor
from nomo.penstock.assumptions import unchecked
from nomo.penstock.design import Design
from nomo.penstock.economy import SectionEconomy
from nomo.penstock.surge import Case

_STATES = ("full_warm", "full_cold", "empty_warm", "empty_cold")


def results(design: Design) -> dict[str, Any]:
    column, tank, opening = design.surge.column, design.tank, design.least_opening
    found: dict[str, Any] = {
        "head_loss": design.losses.total,
        "net_head": design.losses.net_head,
        "power": design.losses.power,
        "wave_speed": column.wave_speed,
        "round_trip": column.round_trip,
        "least_opening_time": opening.time if opening else None,
        "surge": {case.key: _case(case) for case in design.surge.cases},
        "sections": [_section(design, index) for index in range(len(design.walls))],
        "steel_mass": design.steel_weight / GRAVITY,
        "not_checked": list(unchecked(design.plant)),
    }
    if design.anchors:
        found["anchors"] = [_anchor(anchor) for anchor in design.anchors.anchors]
    if design.economy:
        found["economy"] = [_economy(section) for section in design.economy]
    if tank:
        found["surge_tank"] = {
            "least_area": tank.least_area,
            "area": tank.area,
            "swing": tank.swing,
        }
    return found


def _case(case: Case) -> dict[str, Any]:
    return {
        "formula": case.formula.at_valve,
        "simulated": case.simulated_at_valve,
        "design": case.design,
        "governs": case.governing.en,
    }


def _section(design: Design, index: int) -> dict[str, Any]:
    wall, losses = design.walls[index], design.losses.sections[index]
    return {
        "diameter": wall.load.diameter,
        "design_head": float(wall.load.heads[-1]),
        "wall_required": wall.required,
        "wall": wall.wall[-1].thickness,
        "velocity": losses.velocity,
        "head_loss": losses.total,
        "stages": [
            {"start": start, "end": end, "wall": thickness, "test_head": each.test_head}
            for each in wall.stages
            for start, end, thickness in [each.stage]
        ],
        **({} if wall.hoops is None else {"hoops_required": wall.hoops}),
    }


def _anchor(anchor: Anchor) -> dict[str, Any]:
    forces = dict(zip(_STATES, anchor.resultants.tolist(), strict=True))
    return {"position": anchor.position, "resultant": float(anchor.magnitudes.max()), **forces}


def _economy(economy: SectionEconomy) -> dict[str, float]:
    return {
        "bundschu": economy.optimum.diameter,
        "bundschu_lower_end": economy.optimum.at_lower_end,
        "steiner": economy.steiner,
    }
