"""`nomo export`: a load case of a network for EPANET."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from nomo.files import write_atomically
from tui.cli import options
from tui.cli.output import say, warn

if TYPE_CHECKING:
    from collections.abc import Sequence

    from nomo.network.model import Network


@click.command("export", epilog="Example: nomo export village.toml -o fire.inp --case Brandfall")
@options.project_argument
@click.option(
    "-o",
    "--output",
    type=options.FILE,
    metavar="OUT.inp",
    help="By default the project's name with .inp, beside it.",
)
@click.option("--case", "case_name", metavar="NAME", help="The load case; by default the first.")
def command(project: Path, output: Path | None, case_name: str | None) -> int:
    """Write a load case of a network as an EPANET file."""
    from nomo.network.epanet import case_named, epanet_text
    from nomo.network.read import read_network
    from nomo.reading.inputs import Inputs
    from nomo.reading.project import open_project, read_heading

    inputs = Inputs.from_path(project)
    fields = open_project(inputs)
    if (kind := fields.text("kind")).casefold() != "network":
        raise fields.error(f'only a network can be exported, not "{kind}"', "kind")
    network = read_network(fields, inputs)
    case = case_named(network, case_name)
    text = epanet_text(network, case, read_heading(fields).title, _positions(network))
    output = output or project.with_suffix(".inp")
    write_atomically(output, text.encode(), inputs.paths)
    say(f'{output}: case "{case.name}", {len(network.nodes)} nodes, {len(network.pipes)} pipes')
    warn(fields.reader.warnings)
    return 0


def _positions(network: "Network") -> "Sequence[Sequence[float]]":
    """The project's coordinates or, where some are missing, the report's schematic plan."""
    from charts.network.arrangement import arrange

    given = [node.position for node in network.nodes if node.position]
    return given if len(given) == len(network.nodes) else arrange(network.arrays).round(3).tolist()
