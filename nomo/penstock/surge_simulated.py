"""One case simulated over the real sections, and reduced to what design and report need."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nomo.catalogue.bundschu.surge import DROP, RISE, WAVE_SPEED
from nomo.errors import InputError
from nomo.expression.evaluate import Floats
from nomo.formula.step import Audit
from nomo.language import Text
from nomo.penstock.losses import Losses
from nomo.penstock.plant import Plant, bore_area
from nomo.penstock.simulation import Grid, Movement, Pipe, march, simulate
from nomo.penstock.stages import Wall
from nomo.penstock.surge_formula import Column, modulus

SEPARATION_HEAD = -6.0
"""The pressure head at which the column parts: in theory −10 m, in practice this (§4)."""

_BALANCE = Text(
    "simulation: balance of momentum and volume", "Simulation: Impuls- und Volumenbilanz"
)
_CLOSED_FORM = Text(
    "simulation of a uniform pipe against (2) to (4), first round trip",
    "Simulation eines glatten Stranges gegen (2) bis (4), erste Laufzeit",
)


@dataclass(frozen=True, kw_only=True)
class SimulatedSurge:
    """Changes of head from the free surface: extremes at each node, and in time at the valve."""

    positions: Floats
    rise: Floats
    drop: Floats
    times: Floats
    at_valve: Floats
    holds_until: float
    """The time at which the valve feels that the column has parted; infinite if it does not."""
    complete: bool
    """Whether the valve was followed to the end of its travel."""
    audit: Audit

    @property
    def reaches(self) -> int:
        return len(self.positions) - 1


def real_pipes(plant: Plant, losses: Losses, walls: Sequence[Wall]) -> list[Pipe]:
    """Every stage of the wall has its own wave speed. Local losses are spread over the section."""
    pipes = []
    for each, wall in list(zip(losses.sections, walls, strict=True))[plant.first_surging :]:
        section = each.section
        resistance = each.total / plant.flow**2 / section.length if plant.friction else 0.0
        if plant.wave_speed:
            pieces = [(section.length, plant.wave_speed)]
        else:
            thicknesses = [stage.thickness for stage in wall]
            speeds = WAVE_SPEED.value(d=each.diameter, delta=thicknesses, E_pipe=modulus(section))
            pieces = list(zip((stage.length for stage in wall), speeds.tolist(), strict=True))
        pipes += [Pipe(l, bore_area(each.diameter), a, resistance * l) for l, a in pieces]
    return pipes


def surge_by_simulation(
    plant: Plant, pipes: Sequence[Pipe], move: Movement, surface: float
) -> SimulatedSurge:
    """The extremes of a run at the highest and one at the lowest level; `surface` is the lowest.

    The run does not hold beyond a separation, but its peaks count: columns that meet again often
    strike harder still, and a pipe must not get a thinner wall because its column parts.
    """
    try:
        runs = [simulate(pipes, head, move) for head in sorted({plant.head, plant.lowest_head})]
    except InputError as error:
        raise error.at(f"{plant.place}, [simulation]") from None
    shown = max(runs, key=lambda run: (run.rise if move.closing else run.drop)[-1])
    positions, times = plant.sections[plant.first_surging].start + shown.grid.positions, shown.times
    valid = shown.steps_before_separation(plant.elevations(positions) + SEPARATION_HEAD - surface)
    return SimulatedSurge(
        positions=positions,
        rise=np.max([run.rise for run in runs], axis=0),
        drop=np.max([run.drop for run in runs], axis=0),
        times=times,
        at_valve=shown.heads[:, -1].copy(),
        holds_until=float(times[valid[-1] - 1]) if valid[-1] < len(times) else math.inf,
        complete=bool(times[-1] >= move.time),
        audit=Audit(_BALANCE, max(run.imbalance() for run in runs)),
    )


def against_closed_form(plant: Plant, column: Column, move: Movement) -> Audit:
    """After one round trip of a uniform pipe without friction, Alliévi's formulas are exact."""
    head, length, a = plant.head, column.length, column.wave_speed
    velocity = column.mean_velocity(column.start, plant.length, move.flow / plant.flow)
    uniform = Grid.over([Pipe(length, 1.0, a)], 4)
    transient = march(uniform, head, Movement(move.closing, velocity, move.time), 8)
    exact = (RISE if move.closing else DROP).value(h=head, v=velocity, L=length, T=move.time, a=a)
    # (3) is a small difference of large terms, so it is judged against the whole head.
    residual = abs(abs(transient.heads[-1, -1]) - exact) / (head + exact)
    return Audit(_CLOSED_FORM, float(residual), 1e-6)
