"""Diameter, wall, wave speed and surge depend on each other: go round until they settle."""

from dataclasses import dataclass

from nomo.errors import InputError
from nomo.penstock import keys
from nomo.penstock.anchors import Anchors, find_anchors
from nomo.penstock.economy import (
    Parallel,
    SectionEconomy,
    assess_economy,
    find_optimum,
    optimum_under,
    parallel_pipes,
)
from nomo.penstock.load import Load, loads
from nomo.penstock.losses import Losses, find_losses
from nomo.penstock.plant import Plant, Section
from nomo.penstock.stages import Wall, thicker_of
from nomo.penstock.surge import Surge, find_surge
from nomo.penstock.surge_formula import LeastOpening, least_opening
from nomo.penstock.tank import TankDesign, design_tank
from nomo.penstock.wall import WallDesign, assess_wall, first_wall, needed_wall

# Whole millimetres can alternate for ever. From here on diameters stay and walls only grow.
_FREE_ROUNDS = 5
_MOST_ROUNDS = 30
_PARALLEL = (1, 2, 3, 4)


@dataclass(frozen=True, kw_only=True)
class Design:
    plant: Plant
    rounds: int
    losses: Losses
    tank: TankDesign | None
    surge: Surge
    least_opening: LeastOpening | None
    walls: tuple[WallDesign, ...]
    anchors: Anchors | None
    economy: tuple[SectionEconomy, ...]
    parallel: tuple[Parallel, ...]

    @property
    def settled(self) -> bool:
        return self.rounds < _MOST_ROUNDS

    @property
    def steel_weight(self) -> float:
        return sum(wall.weight for wall in self.walls if wall.section.make == "steel")


def design(plant: Plant) -> Design:
    """The walls are checked against the surge of these very walls, settled or not."""
    diameters = [_first_diameter(plant, section) for section in plant.sections]
    walls = [first_wall(plant, *pair) for pair in zip(plant.sections, diameters, strict=True)]
    losses = find_losses(plant, diameters)
    for rounds in range(1, _MOST_ROUNDS + 1):
        tank = design_tank(plant, plant.tank, losses) if plant.tank else None
        surge = find_surge(plant, losses, walls, tank)
        loaded = loads(plant, diameters, surge)
        better, needed = diameters, [needed_wall(plant, load) for load in loaded]
        if rounds < _FREE_ROUNDS:
            better = [_better_diameter(plant, load) for load in loaded]
        elif rounds > _FREE_ROUNDS:
            needed = list(map(thicker_of, walls, needed))
        if plant.wave_speed:
            walls = needed
        if (better, needed) == (diameters, walls) or rounds == _MOST_ROUNDS:
            break
        if better != diameters:
            losses = find_losses(plant, better)
        diameters, walls = better, needed
    return _finished(plant, rounds, losses, tank, surge, list(zip(loaded, walls, strict=True)))


def _first_diameter(plant: Plant, section: Section) -> float:
    if section.diameter is not None or plant.economy is None:
        return section.diameter or 0.0
    heads = [plant.level - z for z in (section.start_elevation, section.end_elevation)]
    optimum = find_optimum(plant, plant.economy, section, (heads[1], sum(heads) / 2))
    return _to_build(optimum.diameter, section)


def _better_diameter(plant: Plant, load: Load) -> float:
    if load.section.diameter is not None or plant.economy is None:
        return load.diameter
    return _to_build(optimum_under(plant, plant.economy, load).diameter, load.section)


def _to_build(diameter: float, section: Section) -> float:
    if not keys.DIAMETER.si_domain.contains(diameter):
        cause = f"the economic diameter comes to {diameter:.3g} m; check the prices in [economy]"
        raise InputError(cause, section.place)
    return round(diameter, 3)


def _finished(
    plant: Plant,
    rounds: int,
    losses: Losses,
    tank: TankDesign | None,
    surge: Surge,
    loaded: list[tuple[Load, Wall]],
) -> Design:
    walls = tuple(assess_wall(plant, load, wall) for load, wall in loaded)
    economy: tuple[SectionEconomy, ...] = ()
    parallel: tuple[Parallel, ...] = ()
    if prices := plant.economy:
        economy = tuple(assess_economy(plant, prices, load) for load, _ in loaded)
        parallel = tuple(parallel_pipes(prices, economy[-1].optimum, n) for n in _PARALLEL)
    surface = tank.lowest if tank else plant.lowest_level
    return Design(
        plant=plant,
        rounds=rounds,
        losses=losses,
        tank=tank,
        surge=surge,
        least_opening=least_opening(plant, surge.column, surface),
        walls=walls,
        anchors=find_anchors(plant, plant.anchoring, losses, walls) if plant.anchoring else None,
        economy=economy,
        parallel=parallel,
    )
