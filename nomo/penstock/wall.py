"""The wall of each section: designed where it is left out, and checked in any case (§§8–10)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nomo.calculation import Check
from nomo.catalogue.bundschu import buckling
from nomo.catalogue.bundschu import wall as book
from nomo.catalogue.general.power import PIPE_WEIGHT
from nomo.constants import WATER_WEIGHT
from nomo.errors import InputError
from nomo.expression.evaluate import Floats
from nomo.language import Text
from nomo.penstock import concrete_and_wood
from nomo.penstock.load import Load
from nomo.penstock.plant import Plant, Section
from nomo.penstock.stages import Stage, Wall, mean_thickness, staged
from nomo.penstock.working import Working

UNIT_WEIGHTS = {"concrete": 2.4 * WATER_WEIGHT, "wood": 1.0 * WATER_WEIGHT}
"""Assumed; the wood is soaked."""

_WALL = Text("Wall against inside pressure", "Wandstärke gegen Innendruck")
_LEAST = Text("Least wall", "Mindestwandstärke")
_BUCKLING = Text("Buckling under outside pressure", "Einknicken unter Außendruck")
_VACUUM = Text("Buckling under a vacuum", "Einknicken bei Vakuum")


class StageLoad(NamedTuple):
    stage: Stage
    head: float
    """The greatest design head on it."""
    bearable: float
    weight: float
    test_head: float


@dataclass(frozen=True, kw_only=True)
class WallDesign:
    load: Load
    wall: Wall
    required: float | None
    """Against inside pressure alone, at the lower end; None for wooden staves."""
    hoops: float | None
    """The iron that one metre of a wooden pipe needs."""
    bearable_outside: float | None
    stages: tuple[StageLoad, ...]
    weight: float
    checks: tuple[Check, ...]
    working: Working

    @property
    def section(self) -> Section:
        return self.load.section


def first_wall(plant: Plant, section: Section, diameter: float) -> Wall:
    """Where the iteration starts."""
    steel = section.make == "steel"
    least = least_wall(plant, diameter, Working()) if steel else concrete_and_wood.LEAST_CONCRETE
    return (Stage(section.start, section.end, section.wall or least),)


def needed_wall(plant: Plant, load: Load) -> Wall:
    section, working = load.section, Working()
    if section.wall is not None:
        return (Stage(section.start, section.end, section.wall),)
    if section.material == "concrete":
        return (Stage(section.start, section.end, concrete_and_wood.concrete_wall(load)),)
    least = least_wall(plant, load.diameter, working)
    if load.outside:
        zeta = _buckling_safety(section, working)
        least = max(
            least, working.solve(buckling.BUCKLING_WALL, d=load.diameter, zeta=zeta, p=load.outside)
        )
    needed = _against_heads(plant, load, load.heads)
    if needed.max() > load.diameter:
        cause = f"a head of {load.heads.max():.4g} m needs a wall thicker than the pipe is wide"
        raise InputError(f"{cause}; check allowable_stress and the flow", section.place)
    return staged(load.positions, needed, least)


def least_wall(plant: Plant, diameter: float, working: Working) -> float:
    """Beyond Bundschu's table, where he asks for stiffening rings, its last row holds."""
    if plant.steel and plant.steel.least_wall:
        return plant.steel.least_wall
    return working.solve(book.LEAST_WALL, d=min(diameter, widest_tabled()))


def widest_tabled() -> float:
    return float(book.LEAST_WALL.column["d"][-1])


def strength(plant: Plant, section: Section) -> dict[str, float]:
    """η and σ of a section's steel, or of the steel that stands in for another material."""
    assert plant.steel is not None
    own = section.allowable_stress if section.make == "steel" else None
    return {"eta": plant.steel.joint_efficiency, "sigma": own or plant.steel.allowable_stress}


def weight_of(
    plant: Plant, load: Load, wall: Wall, start: float, end: float, working: Working
) -> float:
    """The weight of the empty pipe between two positions."""
    section, s, length = load.section, mean_thickness(wall, start, end), end - start
    d = ring_diameter(load, s)
    if plant.steel and section.make == "steel":
        return working.solve(PIPE_WEIGHT, d=d, s=s, l=length, p=100 * plant.steel.surcharge)
    return working.solve(PIPE_WEIGHT, d=d, s=s, l=length, p=0, gamma=UNIT_WEIGHTS[section.material])


def ring_diameter(load: Load, thickness: float) -> float:
    """Bundschu takes the bore for a steel wall; a thick wall needs its mean diameter."""
    return load.diameter + (0 if load.section.make == "steel" else thickness)


def assess_wall(plant: Plant, load: Load, wall: Wall) -> WallDesign:
    section, working = load.section, Working(load.section.title)
    heads = [load.greatest_head(stage.start, stage.end) for stage in wall]
    hoops = bearable_outside = None
    required: float | None = None
    if section.make == "steel":
        steel = {"d": load.diameter, **strength(plant, section)}
        required = working.solve(book.WALL, H=load.heads[-1], **steel)
        checks = list(_steel_checks(plant, load, wall, working))
        thinnest, zeta = min(stage.thickness for stage in wall), _buckling_safety(section, working)
        bearable_outside = working.solve(
            buckling.BUCKLING_PRESSURE, zeta=zeta, s=thinnest, d=load.diameter
        )
        if load.outside:
            if section.wall is None:
                working.solve(buckling.BUCKLING_WALL, d=load.diameter, zeta=zeta, p=load.outside)
            title = _VACUUM if load.vacuum else _BUCKLING
            checks.append(load.check("buckling", title, load.outside, bearable_outside, "kgf/cm2"))
        bearable = book.BEARABLE_HEAD.value(s=[stage.thickness for stage in wall], **steel).tolist()
    else:
        other = concrete_and_wood.assess(load, wall[0].thickness, working)
        required, hoops, checks, bearable = other.required, other.hoops, other.checks, [other.head]
    factor = working.read(
        book.TEST_FACTORS, "concrete" if section.material == "concrete" else "steel"
    )
    working.solve(book.TEST_HEAD, n=factor, H=max(heads))
    test_heads = book.TEST_HEAD.value(n=factor, H=heads).tolist()
    weights = [weight_of(plant, load, wall, start, end, Working()) for start, end, _ in wall]
    return WallDesign(
        load=load,
        wall=wall,
        required=required,
        hoops=hoops,
        bearable_outside=bearable_outside,
        stages=tuple(map(StageLoad, wall, heads, bearable, weights, test_heads)),
        weight=weight_of(plant, load, wall, section.start, section.end, working),
        checks=tuple(checks),
        working=working,
    )


def _steel_checks(plant: Plant, load: Load, wall: Wall, working: Working) -> Iterator[Check]:
    steel = {"d": load.diameter, **strength(plant, load.section)}
    heads = np.array([load.greatest_head(stage.start, stage.end) for stage in wall])
    needed, built = _against_heads(plant, load, heads), [stage.thickness for stage in wall]
    worst = int(np.argmax(needed / built))
    if not math.isclose(heads[worst], load.heads[-1]):
        place = Text("{s}, most used stage", "{s}, höchstbeanspruchte Stufe")
        subject = place.format(s=load.section.title)
        working.about(subject).solve(book.WALL, H=heads[worst], **steel)
    yield load.check("wall", _WALL, built[worst], float(needed[worst]), "mm", "at least")
    least = least_wall(plant, load.diameter, working)
    if load.section.wall is None:
        working.solve(book.LEAST_WALL_HEAD, s0=least, **steel)
        working.solve(book.HEAD_PER_MILLIMETRE, **steel)
    else:
        yield load.check("least_wall", _LEAST, load.section.wall, least, "mm", "at least")
    working.solve(book.BEARABLE_HEAD, s=max(built), **steel)


def _against_heads(plant: Plant, load: Load, heads: Floats) -> Floats:
    needed = book.WALL.value(d=load.diameter, H=heads, **strength(plant, load.section))
    # (12) has no solution where the pipe lies at the water level and needs no wall at all.
    return np.asarray(np.where(heads > 0, needed, 0.0))


def _buckling_safety(section: Section, working: Working) -> float:
    return working.read(buckling.BUCKLING_SAFETY, "buried" if section.buried else "open")
