"""`nomo roughness`: the sand roughness of a pipe from measured flows and losses."""

from pathlib import Path

import click

from nomo.files import check_target
from nomo.language import Language
from tui.cli import options
from tui.cli.output import FAILED, print_json, print_table, say, warn


@click.command("roughness", epilog="Example: nomo roughness losses.csv d=900mm L=1500m --pdf k.pdf")
@click.argument("file", type=options.FILE)
@options.assignments_argument
@options.pdf_option
@options.json_option
@options.language_option
def command(
    file: Path, assignments: tuple[str, ...], pdf: Path | None, as_json: bool, language: Language
) -> int:
    """Find a pipe's roughness from measured flows and losses.

    The CSV or XLSX file has the columns q and h_v. Give d, L and nu (or temperature) as columns or
    as NAME=VALUE.
    """
    from nomo.reading.assignments import split_assignments
    from nomo.roughness.calculate import calculate, request
    from nomo.roughness.wording import findings
    from nomo.verdict import audit_statement

    if pdf:
        check_target(pdf, [file])
    calculation = calculate(request(file, split_assignments(assignments)))
    if pdf:
        from reports.publish import write_report

        warn(write_report(calculation, pdf, language, [file]), language)
    if as_json:
        print_json({**calculation.results, "warnings": calculation.warnings})
    else:
        say(calculation.heading.title, bold=True)
        print_table(findings(calculation.details, language), "ll", head=True)
    warn(calculation.all_remarks, language)
    if not calculation.audited:
        warn([audit_statement(calculation)], language)
    return 0 if calculation.audited else FAILED
