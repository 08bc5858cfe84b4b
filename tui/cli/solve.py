"""`nomo solve`: one formula, one unknown."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from nomo.language import Language, Text
from tui.cli import options
from tui.cli.output import FAILED, print_json, say, warn

if TYPE_CHECKING:
    from nomo.worksheet import Worksheet


@click.command("solve", epilog="Example: nomo solve pipe q=8,4l/s d=70mm k=0,25mm")
@options.formula_argument
@options.assignments_argument
@click.option("--for", "unknown", metavar="NAME", help="The unknown, where that is not obvious.")
@options.json_option
@options.pdf_option
@options.language_option
def command(
    formula: str,
    assignments: tuple[str, ...],
    unknown: str | None,
    as_json: bool,
    pdf: Path | None,
    language: Language,
) -> int:
    """Solve a formula for the symbol you leave out.

    Values carry their unit: d=70mm. Where a symbol takes a list, write "l=400;350;250m".
    """
    from nomo import worksheet
    from nomo.reading.assignments import split_assignments

    inputs = worksheet.request(formula, split_assignments(assignments), unknown)
    calculation = worksheet.calculate(inputs)
    if pdf:
        from reports.publish import write_report

        warn(write_report(calculation, pdf, language), language)
    if as_json:
        print_json(calculation.results)
    else:
        _print(calculation.details, language)
    warn(calculation.all_remarks, language)
    return 0 if calculation.audited else FAILED


def _print(sheet: "Worksheet", language: Language) -> None:
    from tui.cli.steps import print_step

    solution, symbol = sheet.solution, sheet.entry.symbol[sheet.solution.solved]
    for number, steps in enumerate(solution.workings, 1):
        if len(solution.workings) > 1:
            say(_SOLUTION.format(n=number, of=len(solution.workings))[language], bold=True)
        for step in steps:
            print_step(step, language)
    for values in solution.solutions:
        value = values[symbol.name]
        stated = symbol.stated(value[0] if isinstance(value, tuple) else value, 5)
        say(f"{stated[language]}  ({symbol.meaning[language]})", bold=True)


_SOLUTION = Text("Solution {n} of {of}", "Lösung {n} von {of}")
