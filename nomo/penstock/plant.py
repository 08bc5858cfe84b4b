"""What a penstock project says, in SI. None stands for a key that is left out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from nomo.expression.evaluate import Floats
from nomo.language import Text
from nomo.penstock.simulation import Ramp

Material = Literal["steel", "concrete", "wood"]
Make = Literal["steel", "plain concrete", "reinforced concrete", "continuous concrete", "wood"]
System = Literal["expansion joints", "rigid", "free bends"]

_NOT_CONCRETE: dict[Make, Material] = {"steel": "steel", "wood": "wood"}


def bore_area(diameter: float) -> float:
    return math.pi / 4 * diameter**2


@dataclass(frozen=True, kw_only=True)
class Section:
    """A straight piece of one bore. Its start is the end nearer the intake."""

    number: int
    name: str
    place: str
    typed: Mapping[str, str]
    start: float
    length: float
    start_elevation: float
    end_elevation: float
    bearing: float
    diameter: float | None
    roughness: float | None
    kutter_m: float | None
    make: Make
    wall: float | None
    allowable_stress: float | None
    reinforcement: float | None
    outside_pressure: float
    buried: bool
    bend_radius: float | None
    valve_zeta: float
    anchored: bool
    joint_at: float
    """Where the expansion joint sits, as a fraction of the length."""

    @property
    def title(self) -> Text:
        name = f" ({self.name})" if self.name else ""
        return Text("section {n}{name}", "Abschnitt {n}{name}").format(n=self.number, name=name)

    @property
    def material(self) -> Material:
        return _NOT_CONCRETE.get(self.make, "concrete")

    @property
    def end(self) -> float:
        return self.start + self.length

    @property
    def slope(self) -> float:
        """The angle below the horizontal; negative where the pipe climbs."""
        fall = self.start_elevation - self.end_elevation
        return math.asin(min(max(fall / self.length, -1), 1))

    @cached_property
    def direction(self) -> Floats:
        """With the flow: x along the bearing 0, y to the left of it, z up."""
        level = math.cos(self.slope)
        across = (level * math.cos(self.bearing), -level * math.sin(self.bearing))
        return np.array([*across, -math.sin(self.slope)])

    def elevations(self, positions: Floats) -> Floats:
        ends = (self.start_elevation, self.end_elevation)
        return np.asarray(np.interp(positions, (self.start, self.end), ends))


def deflection(upper: Section, lower: Section) -> float:
    """The angle in space by which the pipe turns from one section into the next."""
    across = float(np.linalg.norm(np.cross(upper.direction, lower.direction)))
    return math.atan2(across, float(upper.direction @ lower.direction))


@dataclass(frozen=True, kw_only=True)
class Intake:
    entry: str | None
    rack_velocity: float | None
    rack_zeta: float
    valve_zeta: float


@dataclass(frozen=True, kw_only=True)
class Steel:
    allowable_stress: float
    joint_efficiency: float
    least_wall: float | None
    surcharge: float
    """For flanges, sleeves and laps, as a fraction of the bare weight."""


@dataclass(frozen=True, kw_only=True)
class Anchoring:
    system: System
    warming: float
    cooling: float
    erected_upward: bool
    support_friction: float
    packing_length: float
    packing_thickness: float
    packing_friction: float


@dataclass(frozen=True, kw_only=True)
class Economy:
    """Prices are per kWh and per tonne, rates are fractions per year, hours are in seconds."""

    currency: str
    energy_price: float
    steel_price: float
    interest: float
    upkeep: float
    hours: tuple[float, ...]
    flows: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Tank:
    after: int
    """How many sections lie between the intake and the tank."""
    area: float | None


@dataclass(frozen=True, kw_only=True)
class Plant:
    place: str
    typed: Mapping[str, Mapping[str, str]]
    """Each table's values as they were written."""
    level: float
    lowest_level: float
    flow: float
    units: int
    closing_time: float
    opening_time: float
    wave_speed: float | None
    allowed_rise: float | None
    allowed_drop: float | None
    accidents: bool
    turbine_efficiency: float
    generator_efficiency: float
    viscosity: float
    temperature: float | None
    friction: bool
    ramp: Ramp
    intake: Intake
    sections: tuple[Section, ...]
    steel: Steel | None
    anchoring: Anchoring | None
    economy: Economy | None
    tank: Tank | None

    @property
    def head(self) -> float:
        """The static head at the valve."""
        return self.level - self.sections[-1].end_elevation

    @property
    def lowest_head(self) -> float:
        return self.lowest_level - self.sections[-1].end_elevation

    @property
    def length(self) -> float:
        return self.sections[-1].end

    @property
    def first_surging(self) -> int:
        """The index of the first section below the nearest free surface."""
        return self.tank.after if self.tank else 0

    def elevations(self, positions: Floats) -> Floats:
        ends = [0.0, *(section.end for section in self.sections)]
        heights = [self.sections[0].start_elevation, *(s.end_elevation for s in self.sections)]
        return np.asarray(np.interp(positions, ends, heights))
