"""The [[section]] entries of a penstock project."""

import math
from itertools import pairwise

from nomo.penstock import keys
from nomo.penstock.plant import Anchoring, Make, Section, deflection
from nomo.reading.fields import Fields

MOST_SECTIONS = 500

_MAKES: tuple[Make, ...] = (
    "steel",
    "plain concrete",
    "reinforced concrete",
    "continuous concrete",
    "wood",
)
_JOINT_PLACES = {"top": 0.0, "middle": 0.5, "bottom": 1.0}
_FLATTEST_FREE_BEND = math.radians(5)


def read_sections(
    project: Fields, intake_elevation: float, level: float, anchoring: Anchoring | None
) -> tuple[Section, ...]:
    entries = project.tables("section")
    if not entries:
        raise project.error("there is no [[section]]")
    if len(entries) > MOST_SECTIONS:
        raise project.error(f"has more than the limit of {MOST_SECTIONS} sections")
    sections: list[Section] = []
    for entry in entries:
        section = _section(entry, sections[-1] if sections else None, intake_elevation)
        _check_shape(entry, section, level)
        _check_wall(entry, section)
        if section.diameter is None and "economy" not in project:
            raise entry.error("diameter is missing; only with [economy] may it be left out")
        sections.append(section)
    if anchoring:
        _check_free_bends(entries, sections, anchoring, project)
    return tuple(sections)


def _section(entry: Fields, above: Section | None, intake_elevation: float) -> Section:
    entry.allow(
        *("name", "length", "end_elevation", "bearing", "diameter", "roughness", "kutter_m"),
        *("material", "wall", "allowable_stress", "reinforcement", "outside_pressure", "buried"),
        *("bend_radius", "valve_zeta", "anchor", "expansion_joint"),
    )
    entry.one_of("roughness", "kutter_m")
    make = entry.choice("material", _MAKES, "steel")
    stress = keys.STEEL_STRESS if make == "steel" else keys.STRESS
    return Section(
        number=above.number + 1 if above else 1,
        name=entry.text("name", ""),
        place=entry.place,
        typed=keys.as_typed(entry),
        start=above.end if above else 0.0,
        length=entry.amount("length", keys.LENGTH),
        start_elevation=above.end_elevation if above else intake_elevation,
        end_elevation=entry.amount("end_elevation", keys.ELEVATION),
        bearing=entry.amount("bearing", keys.BEARING, above.bearing if above else 0.0),
        diameter=entry.optional("diameter", keys.DIAMETER),
        roughness=entry.optional("roughness", keys.ROUGHNESS),
        kutter_m=entry.optional("kutter_m", keys.KUTTER),
        make=make,
        wall=entry.optional("wall", keys.WALL),
        allowable_stress=entry.optional("allowable_stress", stress),
        reinforcement=entry.optional("reinforcement", keys.IRON),
        outside_pressure=entry.amount("outside_pressure", keys.PRESSURE, 0.0),
        buried=entry.flag("buried"),
        bend_radius=entry.optional("bend_radius", keys.LENGTH),
        valve_zeta=entry.amount("valve_zeta", keys.ZETA, 0.0),
        anchored=entry.flag("anchor", True),
        joint_at=_JOINT_PLACES[entry.choice("expansion_joint", _JOINT_PLACES, "top")],
    )


def _check_shape(entry: Fields, section: Section, level: float) -> None:
    if section.end_elevation >= level:
        raise entry.error(keys.above_water(section.end_elevation, level), "end_elevation")
    fall = section.start_elevation - section.end_elevation
    if section.length < abs(fall) * (1 - 1e-9):
        change = f"{'fall' if fall > 0 else 'climb'} of {abs(fall):g} m"
        raise entry.error(f"{section.length:g} m is shorter than the section's {change}", "length")
    if diameter := section.diameter:
        if (section.roughness or 0) >= diameter / 2:
            raise entry.error("is as large as the pipe's radius", "roughness")
        if (section.bend_radius or diameter) < diameter / 2:
            raise entry.error("is less than the pipe's radius", "bend_radius")
        if (section.wall or 0) > diameter:
            raise entry.error("is thicker than the pipe is wide", "wall")


def _check_wall(entry: Fields, section: Section) -> None:
    if section.make == "wood" and section.wall is None:
        raise entry.error("wall is missing; the source has no formula for wooden staves")
    if section.make in ("steel", "plain concrete"):
        if "reinforcement" in entry:
            raise entry.error(f"does not apply to {section.make}", "reinforcement")
    elif section.reinforcement == 0 or (section.make != "wood" and not section.reinforcement):
        raise entry.error('give the iron in one metre of wall, like "12 cm2"', "reinforcement")


def _check_free_bends(
    entries: list[Fields], sections: list[Section], anchoring: Anchoring, project: Fields
) -> None:
    """Below the last anchor the pipe may fly free in any system; above it only in one."""
    last_anchored = max((s.number for s in sections if s.anchored), default=0)
    free = [pair for pair in pairwise(sections[:last_anchored]) if not pair[0].anchored]
    if anchoring.system == "free bends" and not free:
        cause = "no bend between two anchors is free; write anchor = false in the section above it"
        raise project.table("anchors").error(cause, "system")
    for upper, lower in free:
        entry = entries[upper.number - 1]
        if anchoring.system != "free bends":
            raise entry.error('a free bend between anchors needs system = "free bends"', "anchor")
        if deflection(upper, lower) < _FLATTEST_FREE_BEND:
            raise entry.error("the pipe runs almost straight here and cannot yield", "anchor")
