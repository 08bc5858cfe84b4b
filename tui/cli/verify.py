"""`nomo verify`: is a report what its inputs give?"""

from pathlib import Path

import click

from tui.cli import options
from tui.cli.collector import uncollected
from tui.cli.output import FAILED, say


@click.command("verify", epilog="Example: nomo verify village.pdf")
@click.argument("report", type=options.FILE, metavar="REPORT.pdf")
@uncollected()
def command(report: Path) -> int:
    """Recompute a report and compare results and pages.

    Only the PDF is read. This shows that it is consistent, not who wrote it.
    """
    from reports.seal.verify import verify

    found = verify(report)
    for label, lines in (
        ("ok", found.confirmed),
        ("not compared", found.not_compared),
        ("FAULT", found.faults),
    ):
        for line in lines:
            say(f"{label}: {line}")
    if found.faults:
        say(f"{report} is NOT verified.", bold=True)
        return FAILED
    extent = " as far as it could be compared" if found.not_compared else ""
    design = " Its design checks FAIL, as it says." if found.design_fails else ""
    say(f"{report} is verified{extent}.{design}", bold=True)
    return 0
