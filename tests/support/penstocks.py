"""Penstock projects made from dictionaries."""

import json

from nomo.kinds import calculate_project
from nomo.penstock.design import design
from nomo.penstock.reading import read_plant
from nomo.reading.inputs import Inputs
from nomo.reading.project import open_project

TONNE = 9810.0

PLANT = {
    "level": "1400 m",
    "intake_elevation": "1398 m",
    "flow": "0.45 m3/s",
    "units": 3,
    "closing_time": "20 s",
    "opening_time": "8 s",
    "wave_speed": "1000 m/s",
}
STEEL = {"allowable_stress": "8000 t/m2", "joint_efficiency": 0.9}
ECONOMY = {
    "energy_price": 0.044,
    "steel_price": 626,
    "interest": "7 %",
    "operation": [{"hours": "2600 h", "flow": "0.337 m3/s"}],
}


def section(length, end_elevation, diameter, **more):
    """Metres, metres and millimetres."""
    return {
        "length": f"{length} m",
        "end_elevation": f"{end_elevation} m",
        "diameter": diameter and f"{diameter} mm",
        "roughness": "0.1 mm",
        **more,
    }


def stepped(*changes):
    """The sections of Bundschu's §6, each with further keys."""
    shapes = [(400, 1300, 488.6), (350, 1100, 437), (250, 1000, 416.7)]
    changes = [*changes, {}, {}, {}]
    return [{**section(*shape), **more} for shape, more in zip(shapes, changes, strict=False)]


def project(sections=None, plant=(), steel=(), **tables):
    """As TOML. A key that is None is left out."""
    tables = {"plant": {**PLANT, **dict(plant)}, "steel": {**STEEL, **dict(steel)}, **tables}
    tables["section"] = stepped() if sections is None else sections
    lines = [f"{name} = {_toml(value)}" for name, value in tables.items()]
    return "\n".join(["format = 1", 'kind = "penstock"', *lines, ""])


def calculated(*arguments, **tables):
    return calculate_project(Inputs({"p.toml": project(*arguments, **tables).encode()}))


def designed(*arguments, **tables):
    """The design alone, without the cost of auditing its steps."""
    inputs = Inputs({"p.toml": project(*arguments, **tables).encode()})
    return design(read_plant(open_project(inputs)))


def failed(calculation):
    return [check.name for check in calculation.checks if not check.passed]


def _toml(value):
    if isinstance(value, dict):
        pairs = (f"{key} = {_toml(item)}" for key, item in value.items() if item is not None)
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)
