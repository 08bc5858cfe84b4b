"""The `nomo` program: finds the command, and turns every bad input into one message and exit 2."""

import importlib
import io
import sys
from collections.abc import Sequence

import click

from nomo import __version__
from nomo.errors import InputError, excerpt, suggestion
from tui.cli.output import BAD_INPUT, STAND_INS, complain

COMMANDS = (
    *("solve", "rule", "chart", "atlas"),
    *("new", "check", "report", "verify"),
    *("table", "roughness", "export"),
    *("formulas", "show", "compare", "audit"),
)
_INTERRUPTED = 130


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in COMMANDS:
            command: click.Command = importlib.import_module(f"tui.cli.{cmd_name}").command
            return command
        if ctx.resilient_parsing:
            return None
        hint = suggestion(cmd_name, COMMANDS).en
        raise InputError(f'there is no command "{excerpt(cmd_name)}"{hint}')


@click.group(
    cls=_LazyGroup,
    invoke_without_command=True,
    subcommand_metavar="COMMAND [ARGS]...",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Example: nomo solve pipe q=8,4l/s d=70mm k=0,25mm",
)
@click.version_option(__version__, message="nomo %(version)s")
@click.pass_context
def program(context: click.Context) -> None:
    """The slide rule and the nomograms of pressure-pipe engineering, exact and checkable."""
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command and give its exit status."""
    try:
        return program.main(arguments, "nomo", standalone_mode=False) or 0
    except InputError as error:
        complain(str(error))
    except click.UsageError as error:
        helped = error.ctx.command_path if error.ctx else "nomo"
        complain(f"{error.format_message()} See: {helped} --help")
    except (click.Abort, KeyboardInterrupt):
        complain("interrupted")
        return _INTERRUPTED
    except OSError as error:
        complain(f"the output cannot be written: {error.strerror or error}")
    return BAD_INPUT


def main() -> None:
    # A console that lacks λ or ‰ gets a stand-in for it, not a traceback.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=STAND_INS)
    sys.exit(run())
