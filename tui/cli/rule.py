"""`nomo rule`: the slide rule in the terminal."""

import click

from nomo.language import Language
from tui.cli import options


@click.command("rule", epilog="Example: nomo rule q=8,4l/s d=70mm m=3,5")
@click.argument(
    "words", nargs=-1, metavar="[FORMULA] [NAME=VALUE]...", shell_complete=options.complete_formula
)
@options.language_option
@click.option("--ascii", "ascii_only", is_flag=True, help="Draw with ASCII characters only.")
def command(words: tuple[str, ...], language: Language, ascii_only: bool) -> int:
    """Open the Vienna slide rule, or a rule for any formula.

    Values carry their unit: d=70mm. The one you leave out is read. Inside, ? shows the keys.
    """
    from nomo.reading.assignments import split_assignments
    from tui.rule.launch import launch

    formula, *assignments = words if words and "=" not in words[0] else ("vienna", *words)
    return launch(formula, split_assignments(assignments), language, ascii_only)
