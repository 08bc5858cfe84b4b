"""Kühnel's tables on screen, with the entries for the pipe in hand picked out."""

from collections.abc import Collection

from nomo.catalogue.kuehnel.marks import BASE_MARKS, INCREASES
from nomo.formula.entry import Entry
from nomo.language import Text
from nomo.rule import tables
from nomo.rule.state import State
from tui.rule.look import Line, Look, Piece, columns


def caption(title: Text, entry: Entry, look: Look) -> Line:
    return [(look(title), "accent strong"), (f"  {look(entry.citation.place)}", "quiet")]


def table(
    printed: tables.Printed, align: str, look: Look, chosen: Collection[tuple[int, int]] = ()
) -> list[Line]:
    """As many columns as `align` has letters."""
    head: list[Piece] = [(look(cell), "quiet") for cell in printed.head]
    rows = [
        [(look(cell), "chosen" if (r, c) in chosen else "") for c, cell in enumerate(row)]
        for r, row in enumerate(printed.rows)
    ]
    return columns([row[: len(align)] for row in (head, *rows)], align)


def base_marks(state: State, look: Look, *, with_materials: bool = False) -> list[Line]:
    row = tables.base_row(state.wall.k) if state.wall else None
    chosen = [] if row is None else [(row, column) for column in range(3)]
    lines = table(tables.base_marks(), "lrrl" if with_materials else "lrr", look, chosen)
    return [caption(tables.BASE_MARK, BASE_MARKS, look), *lines]


def increases(state: State, look: Look) -> list[Line]:
    v, d = state.readings.by_name["v"].exact, state.readings.known.get("d")
    lines = table(tables.increases(), "lrrr", look, [tables.increase_cell(v, d)] if v and d else [])
    return [caption(INCREASES.title, INCREASES, look), *lines]
