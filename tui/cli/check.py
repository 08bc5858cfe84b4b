"""`nomo check`: a project's calculation, without the PDF."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from nomo.language import Language
from tui.cli import options
from tui.cli.collector import uncollected
from tui.cli.output import FAILED, print_json, print_table, say, warn

if TYPE_CHECKING:
    from nomo.calculation import Calculation


@click.command("check", epilog="Example: nomo check examples/village.toml")
@options.project_argument
@options.project_language_option
@options.json_option
@uncollected()
def command(project: Path, language: Language | None, as_json: bool) -> int:
    """Calculate a project and print its checks."""
    from nomo.api import calculate

    return print_outcome(calculate(project), language or "en", as_json)


def print_outcome(calculation: "Calculation[Any]", language: Language, as_json: bool) -> int:
    """Print the checks or the JSON, and the warnings; gives the exit status."""
    from nomo.verdict import CHECK_HEADS, check_cells, summary

    if as_json:
        print_json(calculation.to_json())
    else:
        if calculation.heading.title:
            say(calculation.heading.title, bold=True)
        heads = [head[language] for head in CHECK_HEADS]
        rows = [check_cells(check, language) for check in calculation.checks]
        # The result comes first, where a narrow terminal cannot fold it away.
        print_table([[r[5], r[0], r[2], r[3], r[1]] for r in (heads, *rows)], "llrrl", head=True)
        say(summary(calculation)[language], bold=True)
    warn(calculation.all_remarks, language)
    return 0 if calculation.passed else FAILED
