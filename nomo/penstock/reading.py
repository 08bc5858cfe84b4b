"""The project file of a penstock, read into a Plant."""

from nomo.catalogue.bundschu.economy import RENEWAL, eta1, eta2, p
from nomo.catalogue.bundschu.forces import FRICTION
from nomo.catalogue.bundschu.losses import ENTRIES
from nomo.catalogue.bundschu.wall import JOINTS, STRESSES
from nomo.catalogue.general.network import VISCOSITY, temperature
from nomo.constants import WATER_VISCOSITY
from nomo.formula.symbol import Domain
from nomo.penstock import keys
from nomo.penstock.plant import Anchoring, Economy, Intake, Plant, Section, Steel, System, Tank
from nomo.penstock.reading_sections import read_sections
from nomo.penstock.simulation import Ramp
from nomo.reading.fields import Fields, measure
from nomo.reading.project import COMMON_KEYS
from nomo.units import unit

_TABLES = ("plant", "water", "intake", "steel", "simulation", "surge_tank", "anchors", "economy")
_SYSTEMS: tuple[System, ...] = ("expansion joints", "rigid", "free bends")
_RAMPS: tuple[Ramp, ...] = ("area", "flow")
_SUPPORTS = [row.key for row in FRICTION.rows if row.key != "packing"]
_MOST_UNITS = 100
_MOST_PERIODS = 50
_MAINTENANCE = 0.01
_YEAR = unit("h").to_si(8784.0)


def read_plant(project: Fields) -> Plant:
    project.allow(*COMMON_KEYS, *_TABLES, "section")
    plant = project.table("plant").allow(
        *("level", "lowest_level", "intake_elevation", "flow", "units", "wave_speed"),
        *("closing_time", "opening_time", "allowed_rise", "allowed_drop", "accidents"),
        *("turbine_efficiency", "generator_efficiency"),
    )
    level = plant.amount("level", keys.ELEVATION)
    if (lowest_level := plant.amount("lowest_level", keys.ELEVATION, level)) > level:
        raise plant.error("lies above level", "lowest_level")
    if (intake_elevation := plant.amount("intake_elevation", keys.ELEVATION)) > lowest_level:
        raise plant.error(keys.above_water(intake_elevation, lowest_level), "intake_elevation")
    flow = plant.amount("flow", keys.FLOW)
    anchoring = _anchoring(project.table("anchors")) if "anchors" in project else None
    sections = read_sections(project, intake_elevation, lowest_level, anchoring)
    needs_steel = "economy" in project or any(s.make == "steel" for s in sections)
    simulation = project.table("simulation").allow("friction", "ramp")
    water = project.table("water").allow("viscosity", "temperature")
    water.one_of("viscosity", "temperature", required=False)
    celsius = water.optional("temperature", temperature)
    return Plant(
        place=project.place,
        typed={name: keys.as_typed(project.table(name)) for name in _TABLES},
        level=level,
        lowest_level=lowest_level,
        flow=flow,
        units=plant.count("units", _MOST_UNITS, 1),
        closing_time=plant.amount("closing_time", keys.TIME),
        opening_time=plant.amount("opening_time", keys.TIME),
        wave_speed=plant.optional("wave_speed", keys.WAVE_SPEED),
        allowed_rise=plant.optional("allowed_rise", keys.HEAD),
        allowed_drop=plant.optional("allowed_drop", keys.HEAD),
        accidents=plant.flag("accidents", True),
        turbine_efficiency=plant.amount("turbine_efficiency", keys.EFFICIENCY, eta1.default),
        generator_efficiency=plant.amount("generator_efficiency", keys.EFFICIENCY, eta2.default),
        viscosity=water.amount("viscosity", keys.VISCOSITY, WATER_VISCOSITY)
        if celsius is None
        else float(VISCOSITY.value(t=celsius)),
        temperature=celsius,
        friction=simulation.flag("friction"),
        ramp=simulation.choice("ramp", _RAMPS, "area"),
        intake=_intake(project.table("intake")),
        sections=sections,
        steel=_steel(project.table("steel"), anchoring)
        if needs_steel or "steel" in project
        else None,
        anchoring=anchoring,
        economy=_economy(project.table("economy"), flow) if "economy" in project else None,
        tank=_tank(project.table("surge_tank"), sections) if "surge_tank" in project else None,
    )


def _intake(intake: Fields) -> Intake:
    intake.allow("entry", "rack_velocity", "rack_zeta", "valve_zeta")
    if "rack_zeta" in intake and "rack_velocity" not in intake:
        raise intake.error("needs rack_velocity", "rack_zeta")
    entries = [row.key for row in ENTRIES.rows]
    return Intake(
        entry=intake.choice("entry", entries) if "entry" in intake else None,
        rack_velocity=intake.optional("rack_velocity", measure("m/s", Domain(0.01, 20))),
        rack_zeta=intake.amount("rack_zeta", keys.ZETA, 0.025),
        valve_zeta=intake.amount("valve_zeta", keys.ZETA, 0.0),
    )


def _steel(steel: Fields, anchoring: Anchoring | None) -> Steel:
    steel.allow("allowable_stress", "grade", "joint_efficiency", "seam", "least_wall", "surcharge")
    if steel.one_of("allowable_stress", "grade") == "grade":
        jointed = anchoring is not None and anchoring.system == "expansion joints"
        row = steel.choice("grade", ("mild", "steel")) + ("" if jointed else "-closed")
        stress = STRESSES.named(row)["sigma"]
    else:
        stress = steel.amount("allowable_stress", keys.STEEL_STRESS)
    if steel.one_of("joint_efficiency", "seam") == "seam":
        efficiency = JOINTS.named(steel.choice("seam", [row.key for row in JOINTS.rows]))["eta"]
    else:
        efficiency = steel.amount("joint_efficiency", keys.EFFICIENCY)
    return Steel(
        allowable_stress=stress,
        joint_efficiency=efficiency,
        least_wall=steel.optional("least_wall", keys.WALL),
        surcharge=steel.amount("surcharge", keys.RATE, unit("%").to_si(float(p.default or 0))),
    )


def _anchoring(anchors: Fields) -> Anchoring:
    anchors.allow(
        *("system", "warming", "cooling", "erection", "support", "support_friction"),
        *("packing_length", "packing_thickness", "packing_friction"),
    )
    system = anchors.choice("system", _SYSTEMS)
    if anchors.one_of("support", "support_friction") == "support":
        friction = FRICTION.named(anchors.choice("support", _SUPPORTS))["mu"]
    else:
        friction = anchors.amount("support_friction", keys.FRICTION)
    unless_needed = None if system == "expansion joints" else 0.0
    return Anchoring(
        system=system,
        warming=anchors.amount("warming", keys.TEMPERATURE_STEP),
        cooling=anchors.amount("cooling", keys.TEMPERATURE_STEP),
        erected_upward=anchors.choice("erection", ("upward", "downward"), "upward") == "upward",
        support_friction=friction,
        packing_length=anchors.amount("packing_length", keys.WALL, unless_needed),
        packing_thickness=anchors.amount("packing_thickness", keys.WALL, unless_needed),
        packing_friction=anchors.amount(
            "packing_friction", keys.FRICTION, FRICTION.named("packing")["mu"]
        ),
    )


def _economy(economy: Fields, full_flow: float) -> Economy:
    economy.allow("currency", "energy_price", "steel_price", "interest", "upkeep", "operation")
    periods = [period.allow("hours", "flow") for period in economy.tables("operation")]
    if not 0 < len(periods) <= _MOST_PERIODS:
        example = '[{ hours = "2600 h", flow = "0.3 m3/s" }]'
        raise economy.error(f"must list 1 to {_MOST_PERIODS} periods, like {example}", "operation")
    hours = tuple(period.amount("hours", measure("h", Domain(0.1, 8784))) for period in periods)
    if sum(hours) > _YEAR:
        raise economy.error("has more hours than a year", "operation")
    flows = tuple(period.amount("flow", keys.FLOW) for period in periods)
    for period, flow in zip(periods, flows, strict=True):
        if flow > full_flow * (1 + 1e-9):
            raise period.error("is more than the plant's flow", "flow")
    return Economy(
        currency=economy.text("currency", ""),
        energy_price=economy.amount("energy_price", keys.PRICE),
        steel_price=economy.amount("steel_price", keys.PRICE),
        interest=economy.amount("interest", keys.INTEREST),
        upkeep=economy.amount(
            "upkeep", keys.RATE, RENEWAL.named("steel")["renewal"] + _MAINTENANCE
        ),
        hours=hours,
        flows=flows,
    )


def _tank(tank: Fields, sections: tuple[Section, ...]) -> Tank:
    tank.allow("after_section", "area")
    if (after := tank.count("after_section", 10**9)) >= len(sections):
        cause = f"the tank must stand between two sections, and there are {len(sections)}"
        raise tank.error(cause, "after_section")
    return Tank(after=after, area=tank.optional("area", measure("m2", Domain(1e-4, 1e6))))
