"""One load case solved: everything a report lists, from the flows through the catalogue."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from nomo.catalogue.bundschu.losses import BEND_LOSS
from nomo.catalogue.general.network import BRIDGE, BRIDGE_FROM, PRESSURE
from nomo.catalogue.kuehnel.friction import (
    COLEBROOK,
    CONTINUITY,
    GRADIENT,
    HEAD_LOSS,
    LAMINAR,
    REYNOLDS,
)
from nomo.catalogue.kuehnel.pipe import table_mark
from nomo.catalogue.kuehnel.vienna import EXACT_MARK, RULE_ERROR
from nomo.expression.evaluate import Floats
from nomo.friction import CRITICAL_REYNOLDS
from nomo.network.model import Case, Network
from nomo.network.solver import solve_network


@dataclass(frozen=True)
class State:
    """Only the flow has a sign. Where no water flows, λ, marks and error are NaN."""

    case: Case
    demand: Floats
    """What leaves the network at each node; negative where a fixed level feeds it."""
    head: Floats
    pressure_head: Floats
    pressure: Floats
    flow: Floats
    velocity: Floats
    reynolds: Floats
    friction: Floats
    gradient: Floats
    friction_loss: Floats
    single_loss: Floats
    mark: Floats
    table_mark: Floats
    rule_error: Floats

    @property
    def loss(self) -> Floats:
        return self.friction_loss + self.single_loss


def solve_case(network: Network, case: Case) -> State:
    demands = network.demands(case)
    flow, head = solve_network(network.arrays, demands, network.viscosity)
    return state_of(network, case, flow, head)


def state_of(network: Network, case: Case, flow: Floats, head: Floats) -> State:
    arrays, d = network.arrays, network.arrays.diameter
    v = CONTINUITY.value("v", q=np.where(flow == 0, np.nan, np.abs(flow)), d=d)
    reynolds = REYNOLDS.value(v=v, d=d, nu=network.viscosity)
    pipe = {"lambda": _friction(reynolds, arrays.roughness, d), "v": v, "d": d}
    gradient, mark = GRADIENT.value(**pipe), EXACT_MARK.value(**pipe)
    by_tables = table_mark(v, d, arrays.roughness)
    return State(
        case=case,
        demand=np.where(arrays.free, network.demands(case), inflows(network, flow)),
        head=head,
        pressure_head=head - arrays.elevation,
        pressure=PRESSURE.value(H=head, z=arrays.elevation),
        flow=flow,
        velocity=np.nan_to_num(v),
        reynolds=np.nan_to_num(reynolds),
        friction=pipe["lambda"],
        gradient=np.nan_to_num(gradient),
        friction_loss=np.nan_to_num(HEAD_LOSS.value(I=gradient, L=arrays.length)),
        single_loss=np.nan_to_num(BEND_LOSS.value(zeta=arrays.zeta, v=v)),
        mark=mark,
        table_mark=by_tables,
        rule_error=RULE_ERROR.value(Delta_m=by_tables - mark),
    )


def inflows(network: Network, flow: Floats) -> Floats:
    """What the pipes bring to each node, less what they take away."""
    arrays, count = network.arrays, len(network.nodes)
    arriving, leaving = (np.bincount(ends, flow, count) for ends in (arrays.end, arrays.start))
    return np.asarray(arriving - leaving, dtype=float)


def _friction(reynolds: Floats, roughness: Floats, diameter: Floats) -> Floats:
    turbulent = COLEBROOK.value(Re=np.maximum(reynolds, CRITICAL_REYNOLDS), k=roughness, d=diameter)
    factor: Floats = np.select(
        [reynolds <= BRIDGE_FROM, reynolds < CRITICAL_REYNOLDS],
        [LAMINAR.value(Re=reynolds), BRIDGE.value(Re=reynolds, lambda_c=turbulent)],
        turbulent,
    )
    return factor


def state_as_json(network: Network, state: State) -> dict[str, Any]:
    nodes = {
        "head": state.head,
        "pressure_head": state.pressure_head,
        "pressure": state.pressure,
        "demand": state.demand,
    }
    pipes = {
        "flow": state.flow,
        "velocity": state.velocity,
        "head_loss": state.loss,
        "mark": state.mark,
        "reynolds": state.reynolds,
        "lambda": state.friction,
        "gradient": state.gradient,
        "mark_table": state.table_mark,
        "rule_error": state.rule_error,
    }
    return {
        "nodes": _by_name([node.name for node in network.nodes], nodes),
        "pipes": _by_name([pipe.name for pipe in network.pipes], pipes),
    }


def _by_name(names: list[str], columns: dict[str, Floats]) -> dict[str, dict[str, float | None]]:
    table = np.column_stack(list(columns.values()))
    cells = table.astype(object)
    cells[np.isnan(table)] = None
    rows = zip(names, cells.tolist(), strict=True)
    return {name: dict(zip(columns, row, strict=True)) for name, row in rows}
