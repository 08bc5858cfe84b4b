"""`nomo new`: a commented project file to start from."""

from pathlib import Path

import click

from tui.cli import options
from tui.cli.output import say


@click.command("new", epilog="Example: nomo new network supply.toml")
@click.argument("kind", type=click.Choice(["network", "penstock"], case_sensitive=False))
@click.argument("file", type=options.FILE)
def command(kind: str, file: Path) -> int:
    """Write a commented project file to start from."""
    from importlib.resources import files

    from nomo.errors import InputError
    from nomo.files import check_target, write_atomically

    check_target(file)
    if file.exists():
        raise InputError("exists already; choose another name", str(file))
    write_atomically(file, (files("nomo") / "starters" / f"{kind}.toml").read_bytes())
    say(f"Wrote {file}. Edit it, then run: nomo report {file}")
    return 0
