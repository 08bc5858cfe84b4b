"""From a project file of kind "network" to a Network."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from nomo.catalogue.general.network import VISCOSITY, temperature
from nomo.catalogue.kuehnel.marks import MATERIALS
from nomo.constants import WATER_VISCOSITY, WATER_WEIGHT
from nomo.errors import InputError, excerpt, suggestion
from nomo.formula.symbol import NOT_NEGATIVE, Domain
from nomo.network.model import Case, Network, Node, Pipe
from nomo.network.topology import rest_heads
from nomo.reading.fields import Fields, measure, tidy
from nomo.reading.inputs import Inputs
from nomo.reading.project import COMMON_KEYS

MAX_ENTRIES = 100_000
MAX_CASES = 100
MAX_PIPE_RESULTS = 500_000

NODE_KEYS = ("name", "level", "elevation", "demand", "x", "y")
PIPE_KEYS = ("name", "from", "to", "length", "diameter", "roughness", "material", "zeta")
_CASE_KEYS = ("name", "demand_factor", "extra_demand", "min_pressure", "max_velocity")

# Wide enough for any pipe on earth, and narrow enough that no power of a value overflows.
_HEIGHT = measure("m", Domain(-1e4, 1e4))
_COORDINATE = measure("m", Domain(-1e9, 1e9))
_DEMAND = measure("l/s", Domain(-1e6, 1e6))
_LENGTH = measure("m", Domain(1e-3, 1e7))
_DIAMETER = measure("mm", Domain(1, 2e4))
_ROUGHNESS = measure("mm", NOT_NEGATIVE)
_ZETA = measure("", Domain(0, 1e9))
_FACTOR = measure("", Domain(0, 1000))
_VISCOSITY = measure("m2/s", Domain(1e-8, 1e-2))
_VELOCITY = measure("m/s")
_PRESSURE = measure("bar", NOT_NEGATIVE)
_PRESSURE_HEAD = measure("head", NOT_NEGATIVE)


def read_network(project: Fields, inputs: Inputs) -> Network:
    """Warnings are left in `project.reader.warnings`."""
    project.allow(*COMMON_KEYS, "water", "limits", "node", "nodes", "pipe", "pipes", "case")
    water = project.table("water").allow("viscosity", "temperature")
    limits = project.table("limits").allow("min_pressure", "max_pressure", "max_velocity")
    node_entries = _entries(project, inputs, "node", NODE_KEYS)
    nodes = tuple(map(_node, node_entries))
    index = _by_name(node_entries)
    pipe_entries = _entries(project, inputs, "pipe", PIPE_KEYS)
    _by_name(pipe_entries)
    water.one_of("viscosity", "temperature", required=False)
    celsius = water.optional("temperature", temperature)
    network = Network(
        nodes=nodes,
        pipes=tuple(_pipe(entry, index) for entry in pipe_entries),
        cases=_cases(project, limits, nodes, index, len(pipe_entries)),
        viscosity=water.amount("viscosity", _VISCOSITY, WATER_VISCOSITY)
        if celsius is None
        else float(VISCOSITY.value(t=celsius)),
        temperature=celsius,
        max_pressure=_pressure(limits, "max_pressure"),
        typed={**_typed(water), **_typed(limits)},
    )
    _check_connected(network, project, node_entries)
    return network


def _entries(project: Fields, inputs: Inputs, kind: str, keys: tuple[str, ...]) -> list[Fields]:
    """The entries `[[pipe]]`, or the rows of the table that `pipes = "..."` names."""
    given = project.one_of(kind, f"{kind}s", required=False)
    if given != f"{kind}s":
        entries = project.tables(kind)
    elif not isinstance(project.raw(given), str):
        raise project.error(f'write [[{kind}]], or name a table: {given} = "{given}.csv"', given)
    else:
        from nomo.reading.entries import read_entries

        name = project.typed(given)
        table = read_entries(name, inputs.read(name), keys)
        project.reader.warnings.extend(table.warnings)
        entries = [
            Fields(cells, _row_place(name, row, kind, cells), project.reader, written)
            for (row, cells), written in zip(table.rows, table.written, strict=True)
        ]
    if not entries:
        raise project.error(f'has no {kind}s; add [[{kind}]] entries or {kind}s = "{kind}s.csv"')
    if len(entries) > MAX_ENTRIES:
        raise project.error(f"has more than the limit of {MAX_ENTRIES} {kind}s")
    return [entry.allow(*keys) for entry in entries]


def _row_place(table: str, row: int, kind: str, cells: Mapping[str, str]) -> str:
    named = f', {kind} "{excerpt(cells["name"])}"' if "name" in cells else ""
    return f"{table}, row {row}{named}"


def _typed(entry: Fields) -> dict[str, str]:
    return {key: entry.typed(key) for key in entry.data}


def _by_name(entries: list[Fields]) -> dict[str, int]:
    index: dict[str, int] = {}
    for number, entry in enumerate(entries):
        if index.setdefault(entry.text("name"), number) != number:
            raise entry.error("duplicate name: an earlier entry has it too")
    return index


def _node(entry: Fields) -> Node:
    level = entry.optional("level", _HEIGHT)
    if level is None and "elevation" not in entry:
        raise entry.error("elevation is missing; a tank or reservoir has a level instead")
    node = Node(
        name=entry.text("name"),
        elevation=entry.amount("elevation", _HEIGHT, level),
        level=level,
        demand=entry.amount("demand", _DEMAND, 0.0),
        position=(entry.amount("x", _COORDINATE), entry.amount("y", _COORDINATE))
        if "x" in entry or "y" in entry
        else None,
        typed=_typed(entry),
    )
    if level is not None and node.demand:
        raise entry.error("a node with a fixed level takes no demand", "demand")
    if level is not None and node.elevation > level:
        raise entry.error("lies above the node's own water level", "elevation")
    return node


def _node_named(name: str, index: Mapping[str, int], entry: Fields, key: str) -> int:
    if name not in index:
        raise entry.error(f'unknown node "{excerpt(name)}"{suggestion(name, index).en}', key)
    return index[name]


def _pipe(entry: Fields, index: Mapping[str, int]) -> Pipe:
    pipe = Pipe(
        name=entry.text("name"),
        start=_node_named(entry.text("from"), index, entry, "from"),
        end=_node_named(entry.text("to"), index, entry, "to"),
        length=entry.amount("length", _LENGTH),
        diameter=entry.amount("diameter", _DIAMETER),
        roughness=_roughness(entry),
        zeta=entry.amount("zeta", _ZETA, 0.0),
        typed=_typed(entry),
    )
    if pipe.start == pipe.end:
        raise entry.error("from and to are the same node")
    if pipe.roughness >= pipe.diameter / 2:
        raise entry.error("the roughness must be below half the diameter; check both units")
    return pipe


def _roughness(entry: Fields) -> float:
    if entry.one_of("roughness", "material") == "roughness":
        return entry.amount("roughness", _ROUGHNESS)
    material = entry.text("material")
    try:
        return MATERIALS.named(material)["k"]
    except InputError as error:
        cause = f'{error} (or give the pipe a roughness, such as roughness = "0.1 mm")'
        raise entry.error(cause, "material") from None


def _pressure(entry: Fields, key: str) -> float | None:
    """In Pa, also if typed in metres of water. Any refusal speaks of bar."""
    with suppress(InputError):
        return entry.amount(key, _PRESSURE_HEAD) * WATER_WEIGHT
    return entry.optional(key, _PRESSURE)


def _cases(
    project: Fields, limits: Fields, nodes: tuple[Node, ...], index: Mapping[str, int], pipes: int
) -> tuple[Case, ...]:
    entries = project.tables("case") or [Fields({"name": "base"}, project.place, project.reader)]
    if len(entries) > MAX_CASES:
        raise project.error(f"has more than the limit of {MAX_CASES} cases")
    if len(entries) * pipes > MAX_PIPE_RESULTS:
        raise project.error(f"pipes times cases exceed the limit of {MAX_PIPE_RESULTS}")
    _by_name([entry.allow(*_CASE_KEYS) for entry in entries])
    least, fastest = _pressure(limits, "min_pressure"), limits.optional("max_velocity", _VELOCITY)
    return tuple(
        Case(
            name=entry.text("name"),
            demand_factor=entry.amount("demand_factor", _FACTOR, 1.0),
            extra_demand=_extra_demand(entry, nodes, index),
            min_pressure=_pressure(entry, "min_pressure") if "min_pressure" in entry else least,
            max_velocity=entry.optional("max_velocity", _VELOCITY) or fastest,
            typed={
                **_typed(entry),
                "extra_demand": "\n".join(
                    f"{name}: {typed}" for name, typed in entry.mapping("extra_demand").items()
                ),
            },
        )
        for entry in entries
    )


def _extra_demand(
    entry: Fields, nodes: tuple[Node, ...], index: Mapping[str, int]
) -> dict[int, float]:
    extra: dict[int, float] = {}
    for name, typed in entry.mapping("extra_demand").items():
        node, key = _node_named(tidy(name), index, entry, "extra_demand"), f'"{excerpt(name)}"'
        if nodes[node].level is not None:
            raise entry.error(f"{key} has a fixed level and takes no demand", "extra_demand")
        if node in extra:
            raise entry.error(f"{key} stands twice", "extra_demand")
        extra[node] = entry.read(typed, _DEMAND, f"extra_demand {key}")
    return extra


def _check_connected(network: Network, project: Fields, node_entries: list[Fields]) -> None:
    arrays = network.arrays
    if arrays.free.all():
        raise project.error('no node has a fixed level; give the tank or reservoir a "level"')
    touched = np.bincount(np.append(arrays.start, arrays.end), minlength=len(network.nodes))
    for node in np.flatnonzero(touched == 0):
        raise node_entries[node].error("is not connected to any pipe")
    for node in np.flatnonzero(~np.isfinite(rest_heads(arrays))):
        raise node_entries[node].error("is not connected to a node with a fixed level")
