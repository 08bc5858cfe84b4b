"""The inputs of a network, each as it was typed."""

from collections.abc import Mapping, Sequence
from functools import cache

from nomo.catalogue.kuehnel.marks import MATERIALS
from nomo.catalogue.symbols import k
from nomo.language import Text
from nomo.network.model import Case, Network, Node, Pipe
from reports.kit.document import Document
from reports.kit.table import Column

NODE = Text("Node", "Knoten")
PIPE = Text("Pipe", "Leitung")
DEMAND = Text("Demand", "Entnahme")

_LEAST_PRESSURE = Text("Least pressure", "Mindestdruck")
_GREATEST_VELOCITY = Text("Greatest velocity", "Höchstgeschwindigkeit")

_GENERAL = {
    "viscosity": Text("Kinematic viscosity", "Kinematische Zähigkeit"),
    "temperature": Text("Water temperature", "Wassertemperatur"),
    "min_pressure": _LEAST_PRESSURE,
    "max_pressure": Text("Greatest pressure at rest", "Höchster Ruhedruck"),
    "max_velocity": _GREATEST_VELOCITY,
}
_NODES = {
    "name": Column(NODE, align="left"),
    "level": Column(Text("Fixed level", "Fester Spiegel")),
    "elevation": Column(Text("Elevation", "Geländehöhe"), symbol="z"),
    "demand": Column(DEMAND),
    "x": Column(symbol="x"),
    "y": Column(symbol="y"),
}
_PIPES = {
    "name": Column(PIPE, align="left"),
    "from": Column(Text("From", "Von"), align="left"),
    "to": Column(Text("To", "Nach"), align="left"),
    "length": Column(Text("Length", "Länge"), symbol="L"),
    "diameter": Column(Text("Diameter", "Durchmesser"), symbol="d"),
    "roughness": Column(Text("Roughness", "Rauheit"), symbol="k"),
    "material": Column(Text("Material", "Werkstoff"), align="left"),
    "zeta": Column(Text("Single losses", "Einzelverluste"), symbol="zeta"),
}
_CASES = {
    "name": Column(Text("Load case", "Lastfall"), align="left"),
    "demand_factor": Column(Text("Demand factor", "Faktor der Entnahmen")),
    "extra_demand": Column(Text("Extra demand", "Zusätzliche Entnahme"), align="left"),
    "min_pressure": Column(_LEAST_PRESSURE),
    "max_velocity": Column(_GREATEST_VELOCITY),
}


def write_inputs(network: Network, document: Document) -> None:
    document.section(Text("Inputs, as typed", "Eingaben, wie geschrieben"))
    typed = network.typed
    if general := [(label, typed[key]) for key, label in _GENERAL.items() if key in typed]:
        document.facts(general, Text("Water and limits", "Wasser und Grenzwerte"))
    _write_entries(document, _CASES, network.cases, Text("Load cases", "Lastfälle"))
    _write_entries(document, _NODES, network.nodes, Text("Nodes", "Knoten"))
    _write_entries(document, _PIPES, network.pipes, Text("Pipes", "Leitungen"))


def _write_entries(
    document: Document,
    columns: Mapping[str, Column],
    entries: Sequence[Node | Pipe | Case],
    caption: Text,
) -> None:
    used = [key for key in columns if any(entry.typed.get(key) for entry in entries)]
    if len(used) == len(entries) == 1:
        return
    rows = [[_cell(key, entry.typed.get(key, "")) for key in used] for entry in entries]
    document.table([columns[key] for key in used], rows, caption)


@cache
def _cell(key: str, typed: str) -> Text | str:
    """A material also says which row of Table 1 it is, since no other place shows its k."""
    if key != "material" or not typed:
        return typed or "–"
    return Text("{typed} ({row}, {k})", "{typed} ({row}, {k})").format(
        typed=typed,
        row=MATERIALS.rows[MATERIALS.index_of(typed)].label or "",
        k=k.stated(MATERIALS.named(typed)["k"]),
    )
