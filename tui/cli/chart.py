"""`nomo chart`: a named sheet, or the nomogram of a formula or of a typed equation."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import click

from charts.paper import PAPERS, Paper
from charts.registry import CHAPTERS, SHEETS
from nomo.errors import InputError, excerpt, suggestion
from nomo.language import Language, Text
from tui.cli import options
from tui.cli.collector import uncollected
from tui.cli.output import print_json, say, warn

if TYPE_CHECKING:
    from charts.sheet import Sheet
    from nomo.formula.entry import Entry

_WRITTEN = Text("Wrote {paths}", "{paths} geschrieben")
_MORE = Text(
    'Any formula: nomo chart bundschu-12. Any equation: nomo chart "z = x*y" x=1..50 y=2..8',
    'Jede Formel: nomo chart bundschu-12. Jede Gleichung: nomo chart "z = x*y" x=1..50 y=2..8',
)


def _complete(context: click.Context, parameter: click.Parameter, begun: str) -> list[str]:
    named = [name for name in SHEETS if name.startswith(begun)]
    return list(dict.fromkeys(named + options.complete_formula(context, parameter, begun)))


@click.command("chart", epilog='Example: nomo chart "z = 0.7*x^1.3/y^2" x=1..50 y=0.5..8 -o z.pdf')
@click.argument(
    "subject", required=False, metavar='[NAME|FORMULA|"EQUATION"]', shell_complete=_complete
)
@click.argument("assignments", nargs=-1, metavar="[NAME=LOW..HIGH|NAME=VALUE]...")
@click.option(
    "-o",
    "--output",
    type=options.FILE,
    metavar="OUT",
    help="A .pdf, .svg or .png file (default: NAME.pdf; with --json, none).",
)
@click.option(
    "--beside",
    multiple=True,
    metavar="NAME=UNIT",
    help="Put a second unit on a scale's other side, or DN for nominal sizes, or none.",
)
@options.paper_option
@options.language_option
@options.json_option
@uncollected()
def command(
    subject: str | None,
    assignments: tuple[str, ...],
    output: Path | None,
    beside: tuple[str, ...],
    paper: str,
    language: Language,
    as_json: bool,
) -> None:
    """Print a sheet, or the nomogram of any formula or equation.

    NAME=LOW..HIGH sets the range of a scale, and NAME=VALUE fixes a variable. Without arguments,
    list the named sheets.
    """
    if subject is None:
        if output:
            raise InputError("name what to chart; nomo chart alone lists the sheets", str(output))
        _list_sheets(language, as_json)
        return

    from charts.render import check_output, save
    from nomo.reading.assignments import split_assignments

    if output:
        check_output(output)
    typed, sides = split_assignments(assignments), split_assignments(beside)
    name, sheet = _build(subject, typed, sides, PAPERS[paper], language)
    if output or not as_json:
        paths = save(sheet.pages, output or Path(f"{name}.pdf"), sheet.title, language)
        if not as_json:
            say(_WRITTEN.format(paths=", ".join(map(str, paths)))[language])
    if as_json:
        print_json(sheet.as_json())
    warn(sheet.warnings, language)


def _build(
    subject: str,
    typed: Mapping[str, str],
    beside: Mapping[str, str],
    paper: Paper,
    language: Language,
) -> "tuple[str, Sheet]":
    """The sheet, and a name for its file."""
    if named := SHEETS.get(subject.strip().casefold()):
        if beside:
            raise InputError("--beside is for formulas and equations, not named sheets", named.name)
        return named.name, named.build(typed, paper, language)
    if "=" in subject:
        from charts.nomogram.sheet import equation_sheet

        return "nomogram", equation_sheet(subject, typed, beside, paper, language)

    from charts.nomogram.formula import formula_sheet

    entry = _entry(subject)
    return entry.id, formula_sheet(entry, typed, beside, paper, language)


def _entry(name: str) -> "Entry":
    from nomo.catalogue import entries, find

    try:
        return find(name)
    except InputError:
        formulas = (known for entry in entries() for known in (entry.id, *entry.aliases))
        hint = suggestion(name, [*SHEETS, *formulas]).en
        hint = hint or '; an equation needs "=", and nomo chart alone lists the sheets'
        raise InputError(f'there is no sheet or formula "{excerpt(name)}"{hint}') from None


def _list_sheets(language: Language, as_json: bool) -> None:
    if as_json:
        listed = [
            {"name": name, "title": sheet.title[language], "parameters": list(sheet.parameters)}
            for name, sheet in SHEETS.items()
        ]
        print_json({"sheets": listed})
        return
    width = max(map(len, SHEETS))
    for chapter, sheets in CHAPTERS.items():
        say(chapter[language], bold=True)
        for sheet in sheets:
            names = f" ({', '.join(sheet.parameters)})" if sheet.parameters else ""
            say(f"  {sheet.name:<{width}}  {sheet.title[language]}{names}")
        say()
    say(_MORE[language])
