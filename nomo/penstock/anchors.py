"""The anchor blocks: the forces on each, their resultant, and the equilibrium of all (§§12, 13)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomo.catalogue.bundschu.forces import TAPER_FORCE, TRUE_ANGLE, WATER_FORCE
from nomo.constants import WATER_WEIGHT
from nomo.expression.evaluate import Floats
from nomo.formula.step import Audit
from nomo.language import Text
from nomo.penstock.forces import FULL, Force, Leg, Span, span_forces
from nomo.penstock.losses import Losses
from nomo.penstock.plant import Anchoring, Plant, Section, bore_area, deflection
from nomo.penstock.wall import WallDesign
from nomo.penstock.working import Working

_EQUILIBRIUM = Text(
    "anchors: equilibrium of the whole pipe, full and empty",
    "Festpunkte: Gleichgewicht der ganzen Leitung, voll und leer",
)
_ANGLES = Text(
    "anchors: true angle from the legs' direction vectors",
    "Festpunkte: wahrer Winkel aus den Richtungsvektoren der Schenkel",
)
# Nearer to a straight line than this, the cosine in (32) has no digits left.
_STRAIGHT = math.radians(0.01)


@dataclass(frozen=True, kw_only=True)
class Anchor:
    number: int
    upper: Section | None
    lower: Section | None
    position: float
    elevation: float
    head: float
    angle: float | None
    """Between the legs by (32); None unless two legs meet in a bend."""
    forces: tuple[Force, ...]
    workings: tuple[Working, ...]
    """Its own, then those of the spans that it holds."""

    @property
    def title(self) -> Text:
        return _title(self.number)

    @property
    def bearing(self) -> float:
        """That of the pipe which arrives, or at the intake of the one that leaves."""
        return next(leg for leg in (self.upper, self.lower) if leg).bearing

    def local(self, vectors: Floats) -> Floats:
        """As forward along the bearing, to the left of it, and up."""
        cos, sin = math.cos(self.bearing), math.sin(self.bearing)
        return np.asarray(vectors @ [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])

    @cached_property
    def resultants(self) -> Floats:
        """One row for each state: forward, left, up."""
        return self.local(np.sum([force.vectors for force in self.forces], axis=0))

    @cached_property
    def magnitudes(self) -> Floats:
        return np.asarray(np.linalg.norm(self.resultants, axis=1))

    @property
    def governing(self) -> int:
        """The state with the greatest resultant."""
        return int(self.magnitudes.round(3).argmax())


@dataclass(frozen=True, kw_only=True)
class Anchors:
    anchors: tuple[Anchor, ...]
    spans: tuple[Span, ...]
    audits: tuple[Audit, ...]

    @property
    def most_loaded(self) -> Anchor:
        return max(self.anchors, key=lambda anchor: anchor.magnitudes.max())


def find_anchors(
    plant: Plant, anchoring: Anchoring, losses: Losses, walls: Sequence[WallDesign]
) -> Anchors:
    legs = [Leg(w, each.friction.loss) for w, each in zip(walls, losses.sections, strict=True)]
    cuts = [0, *(section.number for section in plant.sections if section.anchored)]
    spans = [
        span_forces(plant, anchoring, legs[start:end])
        for start, end in zip(cuts, [*cuts[1:], len(legs)], strict=True)
        if end > start
    ]
    anchors = tuple(
        _anchor(
            number + 1,
            walls[cut - 1] if cut else None,
            walls[cut] if cut < len(walls) else None,
            spans[number - 1] if number else None,
            spans[number] if number < len(spans) else None,
        )
        for number, cut in enumerate(cuts)
    )
    audits = [_equilibrium(anchors, legs)]
    audits += [
        Audit(_ANGLES, abs(math.pi - a.angle - deflection(a.upper, a.lower)), 1e-6)
        for a in anchors
        if a.angle is not None and a.upper and a.lower
    ]
    return Anchors(anchors=anchors, spans=tuple(spans), audits=tuple(audits))


def _title(number: int) -> Text:
    return Text("anchor {n}", "Festpunkt {n}").format(n=number)


def _anchor(
    number: int,
    upper: WallDesign | None,
    lower: WallDesign | None,
    above: Span | None,
    below: Span | None,
) -> Anchor:
    working = Working(_title(number))
    ends = [(wall, end) for wall, end in ((upper, -1), (lower, 0)) if wall]
    head = max(float(wall.load.heads[end]) for wall, end in ends)
    first = ends[0][0].section
    arriving, leaving = _water(upper, lower, head, working) if upper else ([], [])
    return Anchor(
        number=number,
        upper=upper.section if upper else None,
        lower=lower.section if lower else None,
        position=first.end if upper else first.start,
        elevation=first.end_elevation if upper else first.start_elevation,
        head=head,
        angle=_true_angle(upper.section, lower.section, working) if upper and lower else None,
        forces=(
            *arriving,
            *(above.on_lower if above else ()),
            *leaving,
            *(below.on_upper if below else ()),
        ),
        workings=(working, *(span.working for span in (above, below) if span)),
    )


def _water(
    upper: WallDesign, lower: WallDesign | None, head: float, working: Working
) -> tuple[list[Force], list[Force]]:
    """On the upper and the lower face of the bend. A taper lies just above it, as §12 advises."""
    wide, narrow = bore_area(upper.load.diameter), bore_area((lower or upper).load.diameter)
    water = FULL * working.solve(WATER_FORCE, F=narrow, H=head)
    arriving = [Force("water", WATER_FORCE.citation, upper.section, water)]
    if wide != narrow:
        taper = FULL * working.solve(TAPER_FORCE, F_o=wide, F_u=narrow, H=head)
        arriving.append(Force("taper", TAPER_FORCE.citation, upper.section, taper + 0.0))
    leaving = [Force("water", WATER_FORCE.citation, lower.section, 0.0 - water)] if lower else []
    return arriving, leaving


def _true_angle(upper: Section, lower: Section, working: Working) -> float | None:
    if not _STRAIGHT < deflection(upper, lower) < math.pi - _STRAIGHT:
        return None
    in_plan = math.pi - abs(math.remainder(lower.bearing - upper.bearing, math.tau))
    return working.solve(TRUE_ANGLE, alpha=in_plan, beta1=upper.slope, beta2=lower.slope)


def _equilibrium(anchors: Sequence[Anchor], legs: Sequence[Leg]) -> Audit:
    """Together the anchors must hold all that acts along the axis, whatever the system.

    That is the weight of wall and water, the drag, the surge and the pressure on the inlet.
    Between warm and cold the friction on the supports cancels.
    """
    # An anchor takes the higher head of the two sections that meet in it.
    at_anchor = {anchor.position: anchor.head for anchor in anchors}
    empty, water = np.zeros((2, 3))
    for wall, friction_loss in legs:
        section, heads = wall.section, wall.load.heads
        gain = at_anchor.get(section.end, heads[-1]) + friction_loss
        gain -= at_anchor.get(section.start, heads[0]) if section.number > 1 else 0
        fall = (section.start_elevation - section.end_elevation) / section.length
        empty += sum(stage.weight for stage in wall.stages) * fall * section.direction
        water += WATER_WEIGHT * bore_area(wall.load.diameter) * gain * section.direction
    vectors = np.array([force.vectors for anchor in anchors for force in anchor.forces])
    held = vectors.sum(axis=0).reshape(2, 2, 3).mean(axis=1)
    return Audit(_EQUILIBRIUM, float(abs(held - [empty + water, empty]).max() / abs(vectors).max()))
