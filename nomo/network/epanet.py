"""One load case of a network as an EPANET input file, for a checker to recompute elsewhere."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from nomo import __version__
from nomo.errors import InputError, excerpt, suggestion
from nomo.network.model import Case, Network
from nomo.reading.fields import tidy
from nomo.units import unit

_LONGEST_ID = 31
_LONGEST_COMMENT = 120
_LONGEST_TITLE = 79
# EPANET counts viscosity in multiples of 1.1e-5 ft²/s, and refuses a roughness of zero.
_UNIT_VISCOSITY = unit("ft2/s").to_si(1.1e-5)
_LEAST_ROUGHNESS = 1e-9
_TRANSCRIBED = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}
    | {"ł": "l", "Ł": "L", "ı": "i", "ø": "o", "Ø": "O"}
)

Line = tuple[Sequence[str | float], str]
"""Fields, and the project's name for them."""


def case_named(network: Network, name: str | None) -> Case:
    """Without a name, the first."""
    cases = {case.name: case for case in network.cases}
    if name is None:
        return network.cases[0]
    if case := cases.get(tidy(name)):
        return case
    raise InputError(f'there is no case "{excerpt(name)}"{suggestion(name, cases).en}', "--case")


def identifiers(names: Sequence[str], fallback: str) -> list[str]:
    """Distinct IDs that EPANET accepts. A name that is one already stays as it is."""
    stems = [_stem(name) or f"{fallback}{number}" for number, name in enumerate(names, 1)]
    taken = {name for name, stem in zip(names, stems, strict=True) if name == stem}
    ids = []
    for number, (name, stem) in enumerate(zip(names, stems, strict=True), 1):
        # No stem holds a tilde, so this cannot meet another ID.
        numbered = f"{stem[: _LONGEST_ID - len(str(number)) - 1]}~{number}"
        ids.append(numbered if stem != name and stem in taken else stem)
        taken.add(stem)
    return ids


def _stem(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.translate(_TRANSCRIBED))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[^A-Za-z0-9._+/-]+", "_", bare).strip("_")[:_LONGEST_ID]


def epanet_text(
    network: Network, case: Case, title: str, positions: Sequence[Sequence[float]]
) -> str:
    """`positions` place the nodes on EPANET's map."""
    if not network.arrays.free.any():
        raise InputError("EPANET needs at least one node without a fixed level; add one to a pipe")
    ids = identifiers([node.name for node in network.nodes], "N")
    nodes = list(zip(ids, network.nodes, network.demands(case).tolist(), strict=True))
    junctions = [((i, n.elevation, q * 1000), n.name) for i, n, q in nodes if n.level is None]
    reservoirs = [((i, n.level), n.name) for i, n, _ in nodes if n.level is not None]
    places: list[Line] = [((i, *position), i) for i, position in zip(ids, positions, strict=True)]
    heading = [f"Project: {title}", f"Load case: {case.name}", f"Written by nomo {__version__}"]
    lines = [
        "[TITLE]",
        *(_cut(line, _LONGEST_TITLE) for line in heading),
        *_section("JUNCTIONS", "ID Elevation(m) Demand(l/s)", junctions),
        *_section("RESERVOIRS", "ID Head(m)", reservoirs),
        *_section(
            "PIPES",
            "ID Node1 Node2 Length(m) Diameter(mm) Roughness(mm) MinorLoss Status",
            list(_pipes(network, ids)),
        ),
        *("", "[OPTIONS]", "UNITS LPS", "HEADLOSS D-W"),
        *(f"VISCOSITY {network.viscosity / _UNIT_VISCOSITY:.8g}", "TRIALS 200", "ACCURACY 0.00001"),
        *("", "[TIMES]", "DURATION 0"),
        *("", "[REPORT]", "NODES ALL", "LINKS ALL"),
        *_section("COORDINATES", "Node X Y", places),
        *("", "[END]", ""),
    ]
    return "\r\n".join(lines)


def _pipes(network: Network, node_ids: list[str]) -> Iterator[Line]:
    ids = identifiers([pipe.name for pipe in network.pipes], "P")
    for own, pipe in zip(ids, network.pipes, strict=True):
        sizes = pipe.length, pipe.diameter * 1000, max(pipe.roughness, _LEAST_ROUGHNESS) * 1000
        yield (own, node_ids[pipe.start], node_ids[pipe.end], *sizes, pipe.zeta, "Open"), pipe.name


def _section(name: str, heads: str, lines: Sequence[Line]) -> Iterator[str]:
    rows = [[f if isinstance(f, str) else f"{f:.12g}" for f in fields] for fields, _ in lines]
    widths = [max(map(len, column)) for column in zip(heads.split(), *rows, strict=True)]

    def aligned(cells: list[str]) -> str:
        return "  ".join(cell.ljust(width) for cell, width in zip(cells, widths, strict=True))

    yield from ("", f"[{name}]", f";{aligned(heads.split())}".rstrip())
    for cells, (_, own_name) in zip(rows, lines, strict=True):
        comment = "" if own_name == cells[0] else f"  ;{_cut(own_name, _LONGEST_COMMENT)}"
        yield f" {aligned(cells)}{comment}".rstrip()


def _cut(text: str, most_bytes: int) -> str:
    """EPANET reads what overflows its line buffer as a line of its own."""
    return text.encode()[:most_bytes].decode(errors="ignore")
