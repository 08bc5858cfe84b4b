"""What stands around the rule: its title, the readings, the comparison, the overview and the tape."""

from nomo.catalogue.kuehnel.friction import COLEBROOK, GRADIENT
from nomo.catalogue.kuehnel.marks import TABLE_MARK
from nomo.catalogue.kuehnel.vienna import EXACT_MARK, RULE_ERROR
from nomo.expression.typeset import Plain
from nomo.formula.formula import Formula
from nomo.formula.symbol import Symbol
from nomo.language import Text, fixed, number
from nomo.rule import vienna
from nomo.rule.readings import Reading
from nomo.rule.setting import Setting
from nomo.rule.state import State
from nomo.rule.tape import Tape
from tui.rule.look import Line, Look, Piece, apart, columns, flowed, width_of
from tui.rule.view import View

RECONSTRUCTION = Text("reconstruction", "Rekonstruktion")
_ON_THE_RULE = Text("on the rule", "abgelesen")
_EXACT = Text("exact", "genau")
_FIXED = Text("fixed", "fest")
_NO_WALL = Text(
    "To compare with Colebrook, pick a material with ^K, or type k=0,25.",
    "Zum Vergleich mit Colebrook mit ^K einen Werkstoff wählen oder k=0,25 eingeben.",
)
_COMPARED = (
    (Text("Mark by", "Marke nach"), TABLE_MARK.citation.brief),
    (Text("Exact mark", "Genaue Marke"), EXACT_MARK.citation.brief),
    (
        Text("Colebrook's I", "I nach Colebrook"),
        Text.joined([GRADIENT.citation.brief, COLEBROOK.citation.brief], ", "),
    ),
    (Text("Error of the rule", "Fehler des Schiebers"), RULE_ERROR.citation.brief),
)
_EMPTY_TAPE = Text(
    "The tape is empty: ^R records a setting.",
    "Das Protokoll ist leer: ^R notiert eine Einstellung.",
)


def equation_of(formula: Formula, look: Look, branch: int = 0) -> str:
    printed = {symbol.name: symbol.printed for symbol in formula.symbols if symbol.printed}
    return look(Plain(look.language, printed).equation(formula.branches[branch].equation))


def title(state: State, look: Look, width: int, zoom: int) -> Line:
    rule = state.rule
    left: Line = [(look(vienna.TITLE if state.is_vienna else rule.formula.title), "strong")]
    if state.is_vienna:
        left.append((look(f" · {look(RECONSTRUCTION)}"), "quiet"))
    cited = (look((rule.branch.citation or rule.formula.citation).text), "quiet")
    lens = (f"  {number(2 ** (zoom / 2), look.language, 2)}{'x' if look.ascii else '×'}", "accent")
    equation = (
        equation_of(rule.formula, look, rule.formula.branches.index(rule.branch)) + "   ",
        "",
    )
    choices: list[Line] = [[equation, cited, lens], [cited, lens]]
    return apart(left, next((c for c in choices if width_of(left + c) + 2 <= width), [lens]), width)


def readings(state: State, look: Look, width: int, height: int) -> list[Line]:
    """A row for every value where there is room; else the given ones share their rows."""
    rule, found = state.rule, state.readings
    given = [(each, "") for each in found.given]
    given += [
        (Reading(rule.formula.symbol[n], si, dialled=True), look(_FIXED))
        for n, si in rule.fixed.items()
    ]
    results = [(found.result, (rule.branch.citation or rule.formula.citation).brief)]
    results += [
        (each, extra.formula.citation.brief)
        for each, extra in zip(found.extras, rule.extras, strict=True)
    ]
    rows = [_row(each, look, look(cited), each is found.result) for each, cited in results]
    head: list[Piece] = [(look(_ON_THE_RULE), "quiet"), (look(_EXACT), "quiet"), ("", ""), ("", "")]
    if len(given) + len(rows) < height:
        above, rows = [], [head, *(_row(each, look, note, False) for each, note in given), *rows]
    else:
        above = flowed(
            (
                [_stated(each, look, False), (f" ({note})" * bool(note), "quiet")]
                for each, note in given
            ),
            width,
        )
        rows = (
            [head, *rows]
            if len(above) + len(rows) < height
            else [[*row[:1], (f"{look(_EXACT)} {row[1][0]}", ""), *row[2:]] for row in rows]
        )
    # Steady columns: they should not jump as the digits change.
    rows = [
        [(row[0][0].ljust(16), row[0][1]), (row[1][0].ljust(11), row[1][1]), *row[2:]]
        for row in rows
    ]
    if width_of(columns([row[:3] for row in rows], "lll")[0]) + 20 > width:
        return above + columns([row[:3] for row in rows], "lll", 1)
    return above + columns(rows, "llll")


def _row(reading: Reading, look: Look, note: str, is_result: bool) -> list[Piece]:
    exact = (
        look(reading.shown_exact(look.language)) if is_result or reading.exact is not None else ""
    )
    return [
        _stated(reading, look, is_result),
        (exact, ""),
        (note, "quiet"),
        (look(reading.symbol.meaning), "quiet"),
    ]


def _stated(reading: Reading, look: Look, is_result: bool) -> Piece:
    role = "alarm" if reading.value is None else "accent strong" if is_result else ""
    return look(reading.stated(look.language)), role


def comparison(state: State, look: Look, width: int) -> list[Line]:
    if state.wall is None:
        return look.wrapped(_NO_WALL, width, "quiet")
    found, language = state.comparison, look.language
    gradient: Symbol = GRADIENT.symbol["I"]
    values = (
        None if found.table_mark is None else number(found.table_mark, language),
        None if found.exact_mark is None else fixed(found.exact_mark, 3, language),
        None if found.gradient is None else Reading(gradient, found.gradient).shown(language),
        None if found.error is None else f"{fixed(100 * found.error, 1, language, sign=True)} %",
    )
    # A rule that reads less than Colebrook errs on the unsafe side.
    roles = ("", "", "", "alarm strong" if (found.error or 0) < -0.0005 else "strong")
    wall: Line = [(look(state.wall.stated), "strong"), (f"  {look(state.wall.name or '')}", "")]
    return [
        wall,
        *(
            apart(
                [(look(what), ""), (f" {look(cited)}", "quiet")],
                [(look(value or "–"), role)],
                width,
            )
            for (what, cited), value, role in zip(_COMPARED, values, roles, strict=True)
        ),
    ]


def overview(setting: Setting, view: View, indent: int) -> list[Line]:
    """The whole body as a thin bar, heavy where the window is."""
    whole = View.whole(setting, view.width)
    first, last = (round(whole.column(view.position(edge))) for edge in (0, view.width))
    first = min(max(first, 0), view.width - 1)
    last = min(max(last, first + 1), view.width)
    if last - first == view.width:
        return []
    return [
        [
            (" " * indent, ""),
            ("─" * first, "quiet"),
            ("━" * (last - first), "accent"),
            ("─" * (view.width - last), "quiet"),
        ]
    ]


def tape_lines(tape: Tape, look: Look, start: int = 0) -> list[Line]:
    """One line for each setting from `start` on."""
    if not tape:
        return [[(look(_EMPTY_TAPE), "quiet")]]
    rows = [
        [
            (str(number), "quiet"),
            ("!" if state.warnings else "", "alarm strong"),
            (look(state.readings.result.stated(look.language)), "strong"),
            (look("; ".join(each.stated(look.language) for each in state.readings.given)), ""),
            (
                look(
                    state.wall.stated if state.is_vienna and state.wall else state.rule.formula.id
                ),
                "quiet",
            ),
        ]
        for number, state in enumerate(tape[start:], start + 1)
    ]
    return columns(rows, "rllll")
