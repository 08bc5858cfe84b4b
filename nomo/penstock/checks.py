"""The design checks of a penstock."""

from collections.abc import Iterable, Iterator

from nomo.calculation import Check
from nomo.catalogue.bundschu.velocities import GREATEST_VELOCITIES
from nomo.expression.evaluate import Floats
from nomo.language import Text
from nomo.penstock.design import Design
from nomo.penstock.surge_simulated import SEPARATION_HEAD
from nomo.penstock.tank import TankDesign
from nomo.units import unit

_VELOCITY = Text("Greatest velocity", "Höchstgeschwindigkeit")
_LOSS_LINE = Text("Loss line above the axis", "Verlustlinie über der Rohrachse")
_SEPARATION = Text("Column whole in normal operation", "Kein Abreißen im Normalbetrieb")
_RISE = Text("Rise at the valve", "Druckanstieg am Absperrorgan")
_DROP = Text("Drop at the valve", "Druckabfall am Absperrorgan")
_TANK_AREA = Text("Area of the surge tank", "Querschnitt des Wasserschlosses")
_TANK_WET = Text("Surge tank's level above the pipe", "Wasserschlossspiegel über dem Rohr")


def design_checks(design: Design) -> Iterator[Check]:
    surge, plant = design.surge, design.plant
    yield from _governing(
        wall.load.check(
            "velocity",
            _VELOCITY,
            each.velocity,
            GREATEST_VELOCITIES.named(each.section.material)["v"],
            "m/s",
        )
        for each, wall in zip(design.losses.sections, design.walls, strict=True)
    )
    yield _above_axis(design, "loss_line", _LOSS_LINE, surge.loss_line, 0.0)
    lowest = surge.bottom(accidents=False)
    yield _above_axis(design, "separation", _SEPARATION, lowest, SEPARATION_HEAD)
    limits = (("rise", _RISE, plant.allowed_rise), ("drop", _DROP, plant.allowed_drop))
    for name, title, limit in limits:
        if limit is not None:
            change, where = surge.at_valve_in_operation(rise=name == "rise")
            yield Check(
                name=name,
                title=title,
                value=change,
                bound="at most",
                limit=limit,
                unit="m",
                where=where,
            )
    if design.tank:
        yield from _tank_checks(design.tank)
    yield from _governing(check for wall in design.walls for check in wall.checks)


def place_of(design: Design, station: int) -> Text:
    """A station in words: section 2 at 400 m."""
    index = next(i for i, part in enumerate(design.surge.parts) if station < part.stop)
    position = unit("m").worded(round(float(design.surge.positions[station]), 1))
    title = design.plant.sections[index].title
    return Text("{s} at {x}", "{s} bei {x}").format(s=title, x=position)


def _above_axis(design: Design, name: str, title: Text, line: Floats, limit: float) -> Check:
    heads = line - design.surge.elevations
    station = int(heads.argmin())
    return Check(
        name=name,
        title=title,
        value=float(heads[station]),
        bound="at least",
        limit=limit,
        unit="m",
        where=place_of(design, station),
    )


def _tank_checks(tank: TankDesign) -> Iterator[Check]:
    for name, title, value, limit, shown in (
        ("tank_area", _TANK_AREA, tank.area, tank.least_area, "m2"),
        ("tank_level", _TANK_WET, tank.lowest - tank.crown, 0.0, "m"),
    ):
        yield Check(name=name, title=title, value=value, bound="at least", limit=limit, unit=shown)


def _governing(checks: Iterable[Check]) -> Iterator[Check]:
    """Of each kind every section that fails, or else the one that comes nearest to it."""
    kinds: dict[str, list[Check]] = {}
    for check in checks:
        kinds.setdefault(check.name, []).append(check)
    for kind in kinds.values():
        failed = [check for check in kind if not check.passed]
        yield from failed or [max(kind, key=lambda check: round(check.utilisation or 0, 9))]
