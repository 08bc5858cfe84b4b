"""Kühnel's example on the paper rule: pointed out on the parts, and on the rule put together."""

from charts.drawing import Align, Drawing
from charts.geometry import Box
from charts.lettering import marked
from charts.slide_rule.parts import HEIGHT, SLOT, Engraver
from charts.style import MID_GREY, RED, TINT, WHITE, Pen
from nomo.language import Language
from nomo.rule.geometry import Track
from nomo.rule.state import State

_NAMES = 14.0
_OUTLINE = Pen(MID_GREY, 0.15)


def stated(state: State, track: Track, language: Language) -> str:
    """The example's value on a scale, with its symbol marked for typesetting."""
    return f"${track.name}$ = {state.readings.by_name[track.symbol.name].shown(language)}"


def point_out(drawing: Drawing, engraver: Engraver, state: State, *, on_slide: bool) -> None:
    """Arrows from what is cut away or covered later, so that the finished rule stays clean."""
    for track in engraver.tracks(on_slide=on_slide):
        if (
            track.name not in state.rule.variables
            or (value := state.setting.values[track.name]) is None
        ):
            continue
        x, y = engraver.x(track.position(value)), engraver.edge(track)
        out = -1 if track.edge == "bottom" else 1
        drawing.arrow((x, y + out * 7), (x, y + out * (1.3 if on_slide else 0.2)), Pen(RED, 0.3))
        drawing.text(
            marked(stated(state, track, engraver.language), 7.5),
            (x + 1.5, y + out * 5.5),
            anchor="middle",
            colour=RED,
        )


def assembled(engraver: Engraver, state: State, width: float) -> Drawing:
    """A stretch of the finished rule at full size, set to the example."""
    setting, rule = state.setting, state.rule
    stops = {
        stop: engraver.x(at) for stop in rule.stops if (at := setting.position_of(stop)) is not None
    }
    shift = (width + _NAMES - min(stops.values()) - max(stops.values())) / 2
    drawing = Drawing(width, HEIGHT)
    drawing.rectangle(drawing.box, _OUTLINE, TINT)
    drawing.rectangle(Box(0.0, SLOT[0], width, SLOT[1]), _OUTLINE, WHITE)
    for track in rule.tracks:
        moved = shift + engraver.modulus * setting.offsets[track.part]
        engraver.engrave(drawing, track, moved, (_NAMES, width - 1))
        engraver.name(drawing, track, _NAMES - 2)
    for (upper, lower), x in stops.items():
        _hairline(drawing, x + shift, engraver.edge(lower) - 2.6, engraver.edge(upper) + 2.6)
        words = "; ".join(stated(state, track, engraver.language) for track in (upper, lower))
        y = HEIGHT + 1.8 if upper.part == 0 else -3.2
        align: Align = "right" if lower.name == "v" else "left"
        drawing.text(
            marked(words, 7.5), (x + shift + (8 if align == "right" else -8), y), align, colour=RED
        )
    return drawing


def _hairline(drawing: Drawing, x: float, bottom: float, top: float) -> None:
    """A red line that leaves a gap for each label in its way."""
    crossed = (label.box for label in drawing.labels if label.crosses((x, bottom), (x, top), 0.2))
    gaps = sorted(y for box in crossed for y in (box.bottom - 0.3, box.top + 0.3))
    ends = [(x, y) for y in (bottom, *gaps, top)]
    drawing.lines(zip(ends[::2], ends[1::2], strict=True), Pen(RED, 0.3))
