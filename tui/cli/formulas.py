"""`nomo formulas`: list or search the catalogue."""

from itertools import groupby

import click

from nomo.errors import InputError, excerpt
from nomo.language import Language, Text
from tui.cli import options
from tui.cli.output import print_json, print_table, say, warn


@click.command("formulas", epilog="Example: nomo formulas Wandstärke")
@click.argument("words", nargs=-1, metavar="[WORD]...")
@options.json_option
@click.option("--markdown", is_flag=True, help="Print them in full, as a reference in Markdown.")
@options.language_option
def command(words: tuple[str, ...], as_json: bool, markdown: bool, language: Language) -> int:
    """List or search the formulas, in English or German."""
    from nomo.catalogue import description
    from nomo.catalogue.search import search
    from tui.cli.reference import reference

    if as_json and markdown:
        raise InputError("choose either --json or --markdown", "formulas")
    found = search(words)
    if as_json:
        print_json({"formulas": [description.to_json(entry, language) for entry in found]})
    elif markdown:
        click.echo(reference(found, language), nl=False)
    else:
        for number, (author, entries) in enumerate(groupby(found, description.author)):
            if number:
                say()
            say(author[language], bold=True)
            rows = [[e.id, e.title[language], ", ".join(e.aliases)] for e in entries]
            print_table(rows, "lll")
    if not found:
        warn([_NOTHING.format(words=excerpt(" ".join(words)))], language)
    return 0


_NOTHING = Text('no formula matches "{words}".', "keine Formel passt zu „{words}“.")
