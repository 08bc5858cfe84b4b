"""The design checks of a network, and what it should be warned of."""

from collections.abc import Iterator, Sequence

import numpy as np

from nomo.calculation import Check, meets
from nomo.catalogue.general.network import BRIDGE_FROM, PRESSURE
from nomo.catalogue.kuehnel.friction import COLEBROOK
from nomo.catalogue.kuehnel.marks import BASE_MARKS
from nomo.catalogue.kuehnel.vienna import EXACT_MARK
from nomo.errors import excerpt
from nomo.expression.evaluate import Flags
from nomo.formula.entry import Entry
from nomo.friction import CRITICAL_REYNOLDS
from nomo.language import Text
from nomo.network.model import Network
from nomo.network.state import State
from nomo.network.topology import rest_heads

_MOST_NAMES = 5


def weakest_node(network: Network, state: State) -> int:
    """The node with the least pressure. A fixed level counts only where there is no other."""
    free = network.arrays.free
    return int(np.argmin(np.where(free, state.pressure, np.inf) if free.any() else state.head))


def failing_nodes(network: Network, state: State) -> Flags:
    return network.arrays.free & ~meets(state.pressure, "at least", state.case.min_pressure or 0.0)


def failing_pipes(state: State) -> Flags:
    return ~meets(state.velocity, "at most", state.case.max_velocity or np.inf)


def design_checks(network: Network, states: Sequence[State]) -> Iterator[Check]:
    for state in states:
        case, node = state.case, weakest_node(network, state)
        if network.arrays.free.any():
            title = _NO_SUCTION if case.min_pressure is None else _LEAST_PRESSURE
            yield Check(
                name=f"min_pressure: {case.name}",
                title=title.format(case=case.name),
                value=float(state.pressure[node]),
                bound="at least",
                limit=case.min_pressure or 0.0,
                unit="bar",
                where=Text.same(network.nodes[node].name),
            )
        if case.max_velocity is not None:
            pipe = int(np.argmax(state.velocity))
            yield Check(
                name=f"max_velocity: {case.name}",
                title=_GREATEST_VELOCITY.format(case=case.name),
                value=float(state.velocity[pipe]),
                bound="at most",
                limit=case.max_velocity,
                unit="m/s",
                where=Text.same(network.pipes[pipe].name),
            )
    if network.max_pressure is not None:
        yield from _greatest_pressures(network, states, network.max_pressure)


def _greatest_pressures(network: Network, states: Sequence[State], limit: float) -> Iterator[Check]:
    at_rest = PRESSURE.value(H=rest_heads(network.arrays), z=network.arrays.elevation)
    # Only water fed in at a node can raise the pressure above that at rest.
    situations = [("max_pressure", _AT_REST, at_rest)] + [
        (f"max_pressure: {s.case.name}", _GREATEST_PRESSURE.format(case=s.case.name), s.pressure)
        for s in states
        if s.pressure.max() > at_rest.max() + 1
    ]
    for name, title, pressure in situations:
        node = int(np.argmax(pressure))
        yield Check(
            name=name,
            title=title,
            value=float(pressure[node]),
            bound="at most",
            limit=limit,
            unit="bar",
            where=Text.same(network.nodes[node].name),
        )


def warnings(network: Network, states: Sequence[State]) -> Iterator[Text]:
    arrays, pipes = network.arrays, [pipe.name for pipe in network.pipes]
    for limit, outside in _breaches(COLEBROOK, k=arrays.roughness, d=arrays.diameter):
        yield _TOO_ROUGH.format(range=limit, names=_named(pipes, outside))
    if (unmarked := np.isnan(BASE_MARKS.value(k=arrays.roughness))).any():
        yield _NO_MARK.format(names=_named(pipes, unmarked))
    for limit, outside in _breaches(EXACT_MARK, d=arrays.diameter):
        yield _MARKS_OUTSIDE.format(range=limit, names=_named(pipes, outside))
    for state in states:
        for warning in _case_warnings(network, state, pipes):
            yield _IN_CASE.format(case=excerpt(state.case.name), warning=warning)


def _case_warnings(network: Network, state: State, pipes: list[str]) -> Iterator[Text]:
    if (sucking := state.pressure_head < -1e-9).any():
        yield _SUCTION.format(names=_named([node.name for node in network.nodes], sucking))
    flowing = state.flow != 0
    for limit, outside in _breaches(EXACT_MARK, v=np.where(flowing, state.velocity, np.nan)):
        yield _MARKS_OUTSIDE.format(range=limit, names=_named(pipes, outside))
    if (bridged := (state.reynolds > BRIDGE_FROM) & (state.reynolds < CRITICAL_REYNOLDS)).any():
        yield _BRIDGED.format(names=_named(pipes, bridged))


def _breaches(entry: Entry, **values: np.ndarray) -> Iterator[tuple[Text, Flags]]:
    for limit, outside in entry.breaches(entry.columns(values)[0]):
        yield limit.in_words(entry.symbol), outside


def _named(names: Sequence[str], chosen: Flags) -> Text:
    indices = np.flatnonzero(chosen)
    listed = ", ".join(excerpt(names[index], 40) for index in indices[:_MOST_NAMES])
    if len(indices) <= _MOST_NAMES:
        return Text.same(listed)
    return _AND_MORE.format(names=listed, n=len(indices) - _MOST_NAMES)


_LEAST_PRESSURE = Text("Least pressure, {case}", "Mindestdruck, {case}")
_NO_SUCTION = Text("No negative pressure, {case}", "Kein Unterdruck, {case}")
_GREATEST_VELOCITY = Text("Greatest velocity, {case}", "Höchstgeschwindigkeit, {case}")
_GREATEST_PRESSURE = Text("Greatest pressure, {case}", "Höchstdruck, {case}")
_AT_REST = Text("Greatest pressure at rest", "Höchster Ruhedruck")
_IN_CASE = Text("case {case}: {warning}", "Lastfall {case}: {warning}")
_AND_MORE = Text("{names} and {n} more", "{names} und {n} weitere")
_TOO_ROUGH = Text(
    "outside the range of Kühnel, Eq. (2), {range}: {names}. The losses there are uncertain.",
    "außerhalb des Bereichs von Kühnel, Gl. (2), {range}: {names}. Dort sind die Verluste "
    "unsicher.",
)
_NO_MARK = Text(
    "rougher than Kühnel's Table 2 reaches, so without a mark by the tables: {names}.",
    "rauer als Kühnels Tab. 2 reicht, daher ohne Stufenmarke nach den Tabellen: {names}.",
)
_MARKS_OUTSIDE = Text(
    "outside the range of Kühnel's marks, {range}: {names}. Heads and flows do not depend on them.",
    "außerhalb des Bereichs der Stufenmarken, {range}: {names}. Drücke und Durchflüsse hängen "
    "nicht von ihnen ab.",
)
_SUCTION = Text(
    "negative pressure at {names}. The network cannot deliver these demands.",
    "Unterdruck an den Knoten: {names}. Das Netz kann diese Entnahmen nicht liefern.",
)
_BRIDGED = Text(
    "between laminar and turbulent flow, where λ is bridged: {names}.",
    "zwischen laminarer und turbulenter Strömung, wo λ überbrückt wird: {names}.",
)
