"""The screen with the rule on it: what is shown where, for a window of any size."""

from collections.abc import Sequence
from dataclasses import replace

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.screen import Screen

from nomo.language import Text
from tui.rule import panels
from tui.rule.commands import ALWAYS, MOVING, WORKING, Command, keys_name
from tui.rule.desk import Desk
from tui.rule.face import Band, Face, bands, gutters
from tui.rule.instrument import Instrument
from tui.rule.keybar import Hint, KeyBar
from tui.rule.lines import Lines
from tui.rule.look import Line, Look
from tui.rule.prompt import Prompt
from tui.rule.view import View

_FOOT = 4
"""Rows for messages, the prompt and the keys."""
_SIDE = 35
"""Cells for the comparison with Colebrook."""
_HINT = Text(
    "Type {example} to move there, or {name}=? to solve for {name}",
    "{example} eingeben, um dorthin zu schieben, oder {name}=?, um {name} zu suchen",
)
_SLIDE = Text("Slide {n}", "Zunge {n}")
_CURSOR = Text("Cursor", "Läufer")
_NEXT_SLIDE = Text("Next slide", "Nächste Zunge")
_SET, _CANCEL = Text("Set", "Einstellen"), Text("Cancel", "Abbrechen")
_FIRST = (
    "move",
    "grip",
    "cursor",
    "stop",
    "diameter",
    "zoom",
    "material",
    "exact_mark",
    "flip",
    "record",
)


class Front(Screen[None]):
    """Shows the desk. `Hands` adds what the keys and the mouse do."""

    def __init__(self, desk: Desk, look: Look) -> None:
        super().__init__()
        self.desk, self.look = desk, look
        self.view = View.whole(desk.state.setting, 1)
        self.grip: int | None = None
        self.prompt = Prompt()
        self.fault: Text | None = None
        self.notice: Text | None = None
        self.lesson: Text | None = None
        self.instrument, self.keybar = Instrument(), KeyBar()
        names = ("title", "overview", "readings", "comparison", "tape", "message", "prompt")
        self._part = {name: Lines(name) for name in names}
        self._bands: list[Band] = []
        self._panel_size = (0, 0)
        self._tape_rows = 0
        self._offered: object = None

    def compose(self) -> ComposeResult:
        yield from (self._part["title"], self.instrument, self._part["overview"])
        yield Horizontal(self._part["readings"], self._part["comparison"], id="panel")
        yield from (self._part["tape"], self._part["message"], self._part["prompt"], self.keybar)

    def on_resize(self) -> None:
        self.redraw()

    @property
    def example(self) -> str:
        """An assignment that fits the rule in hand."""
        track = next(
            t
            for n, t in self.desk.state.rule.variables.items()
            if n != self.desk.state.setting.unknown
        )
        usual = float(f"{track.symbol.shown_unit.from_si(sum(track.symbol.si_usual) / 2):.1g}")
        return "q=8,4" if self.desk.state.is_vienna else f"{track.name}={usual:g}"

    def redraw(self, *, glide: bool = False) -> None:
        state, look, width = self.desk.state, self.look, self.size.width - 2
        self._arrange()
        self.instrument.put(
            Face(state.setting, self.view, look, self._bands, self.grip), glide=glide
        )
        self._part["title"].show([panels.title(state, look, width, self.view.zoom)])
        self._part["overview"].show(
            panels.overview(state.setting, self.view, gutters(state.rule, look)[0] - 1)
        )
        self._part["readings"].show(panels.readings(state, look, *self._panel_size))
        self._part["comparison"].show(
            panels.comparison(state, look, _SIDE) if state.is_vienna else []
        )
        start = max(len(self.desk.tape) - self._tape_rows, 0)
        self._part["tape"].show(
            [[], *panels.tape_lines(self.desk.tape, look, start)] if self._tape_rows > 0 else []
        )
        self.redraw_foot()

    def _arrange(self) -> None:
        """Share the rows out, and keep the view fitted to the rule and the window."""
        state, (width, height) = self.desk.state, self.size
        rule, beside = state.rule, state.is_vienna and width >= 2 * _SIDE + 6
        panel_width = min(width - 2 - (_SIDE + 3) * beside, 76 if beside else width)
        least = len(panels.readings(state, self.look, panel_width, 5 if beside else 0))
        free = height - 3 - _FOOT
        roomy = height >= 30
        full = len(rule.variables) + len(rule.extras) + len(rule.fixed) + 1
        shared = bands(rule, free - (max(least, min(full, 8)) + 2 if roomy else least))
        free -= (rows := sum(height + air for _, height, air in shared))
        overview = int(free > least and (free > full or len(rule.extras) > 0))
        self._panel_size = panel_width, max(min(free - overview, full), 0)
        self._tape_rows = free - overview - self._panel_size[1] - 1
        if not self._bands or shared[0][0] is not self._bands[0][0]:
            self.grip = 1 if rule.slides else None
            self.view = View.whole(state.setting, 1)
        self._bands = shared
        self._fit_view(max(width - sum(gutters(rule, self.look)), 8))
        self.instrument.styles.height = rows + 2
        self._part["overview"].styles.height = overview
        self._part["readings"].styles.width = panel_width
        self._part["comparison"].display = beside
        self._part["readings"].ancestors[0].styles.height = self._panel_size[1]

    def _fit_view(self, width: int) -> None:
        setting, view = self.desk.state.setting, self.view
        if view.width == width:
            return
        if view.width == 1 or view == View.framing(setting, view.width):
            self.view = View.framing(setting, width)
        else:
            self.view = replace(view, width=width).without_void(setting).showing(setting)

    def redraw_foot(self) -> None:
        width, spare = self.size.width - 2, max(min(self._tape_rows + 1, 2), 0)
        message = self._message(width, 2 + spare)
        self._part["message"].styles.height = max(len(message), 1)
        self._part["message"].show(message)
        self._part["prompt"].show([self._prompt_line(width)])
        rows = 2 if len(message) < 2 + spare else 1
        self.keybar.styles.height = rows
        offered = (rows, width, self.look, self.grip, self.desk.state.rule, bool(self.prompt.text))
        if offered != self._offered:
            self._offered = offered
            self.keybar.offer(*self._hints(), rows)

    def _message(self, width: int, most: int) -> list[Line]:
        if self.lesson and not self.fault:
            return self.look.wrapped(self.lesson, width, "strong")[:most]
        texts = [self.fault] if self.fault else self.desk.state.warnings
        wrapped = [self.look.wrapped(f"! {self.look(text)}", width, "alarm") for text in texts]
        if sum(map(len, wrapped)) <= most:
            return [line for lines in wrapped for line in lines]
        # What does not fit is cut with an ellipsis; the back of the rule has it whole.
        rows = [" ".join(words for line in lines for words, _ in line) for lines in wrapped]
        if len(rows) == 1:
            rows = [words for line in wrapped[0] for words, _ in line]
        return [[(row, "alarm")] for row in (*rows[: most - 1], " ".join(rows[most - 1 :]))]

    def _prompt_line(self, width: int) -> Line:
        if self.prompt.text:
            return self.prompt.line(self.look, width)
        if self.notice:
            return [(self.look("› "), "key"), (self.look(self.notice), "")]
        setting = self.desk.state.setting
        other = (
            "d"
            if "d" in setting.order[1:]
            else next(n for n in setting.rule.variables if n != setting.unknown)
        )
        return [
            (self.look("› "), "key"),
            (self.look(_HINT.format(example=self.example, name=other)), "quiet"),
        ]

    def _hints(self) -> tuple[Sequence[Hint], Sequence[Hint]]:
        look, state = self.look, self.desk.state
        if self.prompt.text:
            return [("Enter", look(_SET), "enter"), ("Esc", look(_CANCEL), "escape")], [
                self._hint(ALWAYS[-1])
            ]
        shown = [
            command
            for command in (*MOVING, *WORKING)
            if self._brief(command)
            and (state.is_vienna or not command.vienna_only)
            and (command.action != "diameter" or "d" in state.rule.variables)
        ]
        shown.sort(key=lambda c: _FIRST.index(c.action) if c.action in _FIRST else len(_FIRST))
        return [self._hint(command) for command in shown], [self._hint(c) for c in ALWAYS]

    def _hint(self, command: Command) -> Hint:
        keys = command.keys[1:] if command.action == "stop" else command.keys
        return keys_name(keys, self.look), self.look(self._brief(command) or ""), keys[-1]

    def _brief(self, command: Command) -> Text | None:
        several = len(self.desk.state.rule.slides) > 1
        if command.action == "grip":
            return _NEXT_SLIDE if several else None
        if command.action == "move" and command.brief and (several or not self.grip):
            return _SLIDE.format(n=self.grip) if self.grip else _CURSOR
        return command.brief
