"""A network project as a Calculation."""

from collections.abc import Iterator
from dataclasses import dataclass

from nomo.calculation import Calculation
from nomo.catalogue.general.network import VISCOSITY
from nomo.catalogue.kuehnel.friction import HEAD_LOSS
from nomo.catalogue.kuehnel.pipe import PIPE
from nomo.catalogue.kuehnel.vienna import RULE_ERROR
from nomo.catalogue.symbols import nu
from nomo.errors import NoSolutionError, excerpt
from nomo.formula.step import Step
from nomo.language import Text
from nomo.network.audit import audit_state
from nomo.network.checks import design_checks, warnings
from nomo.network.governing import Governing, find_governing
from nomo.network.model import Case, Network
from nomo.network.read import read_network
from nomo.network.state import State, solve_case, state_as_json
from nomo.reading.fields import Fields
from nomo.reading.inputs import Inputs
from nomo.reading.project import read_heading


@dataclass(frozen=True)
class SolvedNetwork:
    network: Network
    states: list[State]
    governing: Governing
    water_steps: list[Step]


def calculate(project: Fields, inputs: Inputs) -> Calculation[SolvedNetwork]:
    network, heading = read_network(project, inputs), read_heading(project)
    states = [_solved(network, case, project) for case in network.cases]
    governing = find_governing(network, states)
    water = [] if network.temperature is None else [VISCOSITY.step(t=network.temperature)]
    return Calculation(
        kind="network",
        heading=heading,
        results={"cases": {state.case.name: state_as_json(network, state) for state in states}},
        checks=tuple(design_checks(network, states)),
        steps=(*water, *governing.pipe_steps, *governing.mark_steps, *governing.pressure_steps),
        audits=tuple(audit for state in states for audit in audit_state(network, state)),
        remarks=(*project.reader.warnings, *warnings(network, states)),
        assumptions=tuple(_assumptions(network)),
        cited=(PIPE, HEAD_LOSS, RULE_ERROR),
        inputs=inputs.files,
        details=SolvedNetwork(network, states, governing, water),
    )


def _solved(network: Network, case: Case, project: Fields) -> State:
    try:
        return solve_case(network, case)
    except NoSolutionError as error:
        raise error.at(project.place_of(f'case "{excerpt(case.name)}"')) from None


def _assumptions(network: Network) -> Iterator[Text]:
    yield _STEADY
    yield _WATER.format(nu=nu.stated(network.viscosity))
    yield from (_FRICTION, _SINGLE_LOSSES, _SOLVER, _AT_REST, _MARKS)
    cases = network.cases
    unchecked = [
        what
        for what, missing in (
            (_LEAST_PRESSURE, any(case.min_pressure is None for case in cases)),
            (_GREATEST_VELOCITY, any(case.max_velocity is None for case in cases)),
            (_GREATEST_PRESSURE, network.max_pressure is None),
        )
        if missing
    ]
    if unchecked:
        yield _UNCHECKED.format(what=Text.joined(unchecked, ", "))


_STEADY = Text(
    "The flow is steady and the pipes run full. Demands leave at the nodes, whatever the pressure. "
    "Surge is not considered. The velocity head is neglected, and pressures are checked at the "
    "nodes only: a high point needs a node of its own.",
    "Die Strömung ist stationär, die Rohre laufen voll. Die Entnahmen wirken an den Knoten, "
    "unabhängig vom Druck. Druckstöße sind nicht erfasst. Die Geschwindigkeitshöhe wird "
    "vernachlässigt; Drücke werden nur an den Knoten nachgewiesen, ein Hochpunkt braucht also "
    "einen eigenen Knoten.",
)
_WATER = Text(
    "Water of 1000 kg/m³ with {nu}; g = 9.81 m/s². Pressures are counted above the atmosphere.",
    "Wasser von 1000 kg/m³ mit {nu}; g = 9,81 m/s². Drücke sind Überdrücke.",
)
_FRICTION = Text(
    "Friction follows Prandtl–Colebrook, Kühnel's (1) and (2), from Re = 2320 on, and λ = 64/Re up "
    "to Re = 2000. The jump in λ is bridged by a straight line between the two; this bridge is not "
    "in the sources.",
    "Die Reibung folgt ab Re = 2320 Prandtl-Colebrook, Kühnels (1) und (2), bis Re = 2000 gilt "
    "λ = 64/Re. Der Sprung in λ wird dazwischen geradlinig überbrückt; diese Brücke steht nicht in "
    "den Quellen.",
)
_SINGLE_LOSSES = Text(
    "Single losses are ζ·v²/(2·g), with the ζ given for each pipe.",
    "Einzelverluste betragen ζ·v²/(2·g) mit dem je Leitung angegebenen ζ.",
)
_SOLVER = Text(
    "Flows and heads are found together by Newton's method, which is not in the sources.",
    "Durchflüsse und Drücke werden gemeinsam mit dem Newton-Verfahren bestimmt, das nicht in den "
    "Quellen steht.",
)
_AT_REST = Text(
    "At rest each node stands under the highest fixed level that it is joined to.",
    "In Ruhe steht jeder Knoten unter dem höchsten festen Wasserspiegel, mit dem er verbunden ist.",
)
_MARKS = Text(
    "The Stufenmarken let the losses be checked on the slide rule of the Vienna waterworks. No "
    "result depends on them.",
    "Mit den Stufenmarken lassen sich die Verluste auf dem Rechenschieber der Wiener Wasserwerke "
    "nachprüfen. Kein Ergebnis hängt von ihnen ab.",
)
_UNCHECKED = Text(
    "Not checked, or not in every case, for lack of a limit: {what}.",
    "Mangels Grenzwert nicht oder nicht in jedem Lastfall nachgewiesen: {what}.",
)
_LEAST_PRESSURE = Text("least pressure", "Mindestdruck")
_GREATEST_VELOCITY = Text("greatest velocity", "Höchstgeschwindigkeit")
_GREATEST_PRESSURE = Text("greatest pressure at rest", "höchster Ruhedruck")
