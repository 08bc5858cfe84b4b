"""The method of characteristics, 100 reaches over 4,000 steps, beside rthym-moc's compiled core."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import rthym_moc

from benchmarks.harness import Row, fastest
from nomo.expression.evaluate import Floats
from nomo.penstock.simulation import Grid, Movement, Pipe, march

REACHES, STEPS = 100, 4000
FOOT = 0.3048
PEER_WAVE_SPEED = 4000 * FOOT
"""What rthym-moc takes for a rigid pipe."""


def peer(
    pipes: Sequence[Pipe], head: float, move: Movement, time_step: float, steps: int, smooth: float
) -> Callable[[], Floats]:
    """A run of rthym-moc that gives the change of head at the end where the flow is ramped down.

    `smooth` is the Hazen–Williams coefficient.
    """
    solver, last = rthym_moc.MOCSolver(), str(len(pipes))
    solver.add_node(rthym_moc.node_si("0", "PressureBoundary", elevation_m=0.0, head_m=head))
    steady = head
    for number, pipe in enumerate(pipes, 1):
        steady -= pipe.resistance * move.flow**2
        demand = move.flow if str(number) == last else 0.0
        node = rthym_moc.node_si(str(number), "Junction", head_m=steady, demand_m3s=demand)
        solver.add_node(node)
        solver.add_pipe(
            rthym_moc.pipe_si(
                f"pipe {number}",
                str(number - 1),
                str(number),
                length_m=pipe.length,
                diameter_mm=1000 * math.sqrt(4 * pipe.area / math.pi),
                roughness=smooth,
                flow_m3s=move.flow,
            )
        )
    rthym_moc.set_demand_schedule_si(solver, last, [(0.0, move.flow), (move.time, 0.0)])

    def run() -> Floats:
        found = solver.run(steps * time_step, time_step, usf_tau=time_step, k_bru=0.0)
        return np.asarray(found["node_head"][last]) * FOOT - head

    return run


def measure() -> list[Row]:
    rows, move = [], Movement(True, 0.45, 10.0, "flow")
    for name, resistance, smooth in (("without", 0.0, 1e5), ("with", 40.0, 140.0)):
        pipes = [Pipe(1000.0, 0.2, PEER_WAVE_SPEED, resistance)]
        grid = Grid.over(pipes, REACHES)
        ours, theirs = fastest(
            lambda grid=grid: march(grid, 400.0, move, STEPS).rise,
            peer(pipes, 400.0, move, grid.time_step, STEPS, smooth),
        )
        work = f"surge {name} friction, {REACHES} reaches, {STEPS:,} steps"
        rows += [Row(work, ours, "rthym-moc", theirs), Row(work, ours, "the limit", 0.1, target=1)]
    return rows
