"""The governing case, node, path and pipe, and the working that is shown for them in full."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomo.catalogue.bundschu.losses import BEND_LOSS
from nomo.catalogue.general.network import BRIDGE, BRIDGE_FROM, HEAD_DOWNSTREAM, PRESSURE
from nomo.catalogue.kuehnel.friction import (
    COLEBROOK,
    CONTINUITY,
    GRADIENT,
    HEAD_LOSS,
    LAMINAR,
    REYNOLDS,
)
from nomo.catalogue.kuehnel.marks import MATERIALS
from nomo.catalogue.kuehnel.pipe import table_mark_steps
from nomo.catalogue.kuehnel.vienna import EXACT_MARK, RULE_ERROR
from nomo.formula.step import Step
from nomo.friction import CRITICAL_REYNOLDS
from nomo.language import Text
from nomo.network.checks import weakest_node
from nomo.network.model import Network, Pipe
from nomo.network.state import State
from nomo.network.topology import onward_path, rest_heads, supply_path

_SINGLE_LOSSES = Text("Single losses", "Einzelverluste")


@dataclass(frozen=True)
class Governing:
    """The case and node with the least pressure to spare, and the way water takes through it."""

    state: State
    node: int
    nodes: list[int]
    pipes: list[int]
    pipe: int
    """The one that loses most on the way to the node."""
    pipe_steps: list[Step]
    mark_steps: list[Step]
    pressure_steps: list[Step]


def find_governing(network: Network, states: Sequence[State]) -> Governing:
    def spare(state: State) -> float:
        return float(state.pressure[weakest_node(network, state)] - (state.case.min_pressure or 0))

    state = min(states, key=spare)
    nodes, pipes = supply_path(network.arrays, state.flow, weakest_node(network, state))
    if not pipes:
        pipes = [int(np.argmax(state.loss))]
        ends = network.pipes[pipes[0]].start, network.pipes[pipes[0]].end
        nodes = sorted(ends, key=lambda node: -state.head[node])
    pipe = max(pipes, key=lambda index: state.loss[index])
    pipe_steps, mark_steps = _pipe_steps(network, state, pipe) if state.flow[pipe] else ([], [])
    # The network's own warnings name every pipe concerned, not this one alone.
    pipe_steps = [replace(step, warnings=()) for step in pipe_steps]
    mark_steps = [replace(step, warnings=()) for step in mark_steps]
    later_nodes, later_pipes = onward_path(network.arrays, state.flow, nodes[-1])
    return Governing(
        state=state,
        node=nodes[-1],
        nodes=nodes + later_nodes,
        pipes=pipes + later_pipes,
        pipe=pipe,
        pipe_steps=pipe_steps,
        mark_steps=mark_steps,
        pressure_steps=_pressure_steps(network, state, nodes[-1]),
    )


def _pipe_steps(network: Network, state: State, index: int) -> tuple[list[Step], list[Step]]:
    pipe = network.pipes[index]
    steps = [MATERIALS.named_step(pipe.typed["material"])] if "material" in pipe.typed else []
    velocity = CONTINUITY.step("v", q=abs(state.flow[index]), d=pipe.diameter)
    reynolds = REYNOLDS.step(v=velocity.result, d=pipe.diameter, nu=network.viscosity)
    steps += [velocity, reynolds, *_friction_steps(pipe, reynolds.result)]
    flow = {"lambda": steps[-1].result, "v": velocity.result, "d": pipe.diameter}
    gradient = GRADIENT.step(**flow)
    friction_loss = HEAD_LOSS.step(I=gradient.result, L=pipe.length)
    steps += [gradient, friction_loss]
    if pipe.zeta:
        steps.append(_single_losses(pipe.zeta, velocity.result))
    upper, lower = sorted((pipe.start, pipe.end), key=lambda node: -state.head[node])
    downstream = HEAD_DOWNSTREAM.step(
        H_1=state.head[upper], h_v=friction_loss.result, h_e=steps[-1].result if pipe.zeta else 0.0
    )
    steps.append(downstream.about(Text.same(network.nodes[lower].name)))
    marks = [EXACT_MARK.step(**flow)]
    if by_tables := table_mark_steps(velocity.result, pipe.diameter, pipe.roughness):
        marks += [*by_tables, RULE_ERROR.step(Delta_m=by_tables[-1].result - marks[0].result)]
    return steps, marks


def _friction_steps(pipe: Pipe, reynolds: float) -> list[Step]:
    if reynolds <= BRIDGE_FROM:
        return [LAMINAR.step(Re=reynolds)]
    turbulent = COLEBROOK.step(
        Re=max(reynolds, CRITICAL_REYNOLDS), k=pipe.roughness, d=pipe.diameter
    )
    if reynolds >= CRITICAL_REYNOLDS:
        return [turbulent]
    return [turbulent, BRIDGE.step(Re=reynolds, lambda_c=turbulent.result)]


def _single_losses(zeta: float, velocity: float) -> Step:
    """Bundschu's loss in a bend, under the name it has here: h_v is taken by friction."""
    step = BEND_LOSS.step(zeta=zeta, v=velocity)
    renamed = replace(HEAD_DOWNSTREAM.symbol["h_e"], name="h_v", printed="h_e")
    return replace(step, title=_SINGLE_LOSSES, symbols={**step.symbols, "h_v": renamed})


def _pressure_steps(network: Network, state: State, node: int) -> list[Step]:
    elevation, at_rest = network.arrays.elevation, rest_heads(network.arrays)
    lowest = int(np.argmax(at_rest - elevation))
    in_case = Text.same(f"{network.nodes[node].name}, {state.case.name}")
    resting = Text("{node}, at rest", "{node}, in Ruhe").format(node=network.nodes[lowest].name)
    return [
        PRESSURE.step(H=state.head[node], z=elevation[node]).about(in_case),
        PRESSURE.step(H=at_rest[lowest], z=elevation[lowest]).about(resting),
    ]
