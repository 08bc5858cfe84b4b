"""`nomo atlas`: every named sheet in one PDF."""

from pathlib import Path

import click

from charts.paper import PAPERS
from nomo.language import Language, Text
from tui.cli import options
from tui.cli.output import progress, say

_WRITTEN = Text("Wrote {path}, {n} pages", "{path} geschrieben, {n} Seiten")


@click.command("atlas", epilog="Example: nomo atlas -o atlas.pdf --paper a3 --lang de")
@click.option(
    "-o",
    "--output",
    type=options.FILE,
    default="atlas.pdf",
    metavar="OUT.pdf",
    help="The file to write (default: atlas.pdf).",
)
@options.paper_option
@options.language_option
def command(output: Path, paper: str, language: Language) -> None:
    """Bind all printed sheets into one PDF with contents."""
    from charts.atlas import bind, lay_out
    from charts.render import check_output
    from nomo.files import write_atomically

    check_output(output, (".pdf",))
    with progress() as announce:
        atlas = lay_out(PAPERS[paper], language, announce)
        write_atomically(output, bind(atlas, language, announce))
    say(_WRITTEN.format(path=str(output), n=len(atlas.pages))[language])
