"""What the pipe between two anchors does to each of them, in the three systems of §13."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from nomo.catalogue.bundschu import forces as book
from nomo.catalogue.bundschu.wall import HOOP_STRESS
from nomo.catalogue.general.penstock import SLOPE_FORCE, SUPPORT_FRICTION
from nomo.expression.evaluate import Floats
from nomo.formula.citation import Citation
from nomo.formula.entry import Entry
from nomo.language import Text
from nomo.penstock.plant import Anchoring, Plant, Section, bore_area
from nomo.penstock.stages import mean_thickness
from nomo.penstock.wall import WallDesign, ring_diameter, weight_of
from nomo.penstock.working import Working

STATES = (
    Text("full, warm", "voll, warm"),
    Text("full, cold", "voll, kalt"),
    Text("empty, warm", "leer, warm"),
    Text("empty, cold", "leer, kalt"),
)
ALWAYS = np.ones(4)
FULL = np.array([1.0, 1.0, 0.0, 0.0])
WARM = np.array([1.0, 0.0, 1.0, 0.0])
PUSHING = 2 * WARM - 1
"""Friction resists a warm pipe's lengthening and a cold one's shortening."""

SHRINKAGE = 10.0
"""The cooling that stands for the shrinking of concrete (§11)."""

Kind = Literal[
    "water", "taper", "weight", "drag", "thermal", "contraction", "gland", "packing", "supports",
    "tension",
]  # fmt: skip


class Force(NamedTuple):
    """Along the axis of `section`, positive with the flow; one value for each of STATES."""

    kind: Kind
    citation: Citation
    section: Section
    values: Floats

    @property
    def vectors(self) -> Floats:
        return np.outer(self.values, self.section.direction)


class Leg(NamedTuple):
    wall: WallDesign
    friction_loss: float


class Joint(NamedTuple):
    """An expansion joint, and how far it closes when warm and empty or opens when cold and full."""

    section: Section
    position: float
    packing: float
    """Its outside diameter."""
    static_head: float
    head: float
    closing: float
    opening: float


@dataclass(kw_only=True)
class Span:
    """The sections between two anchors, or below the last one."""

    working: Working
    on_upper: list[Force] = field(default_factory=list)
    on_lower: list[Force] = field(default_factory=list)
    joint: Joint | None = None


def span_forces(plant: Plant, anchoring: Anchoring, legs: Sequence[Leg]) -> Span:
    first, span = _Pipe(plant, anchoring, legs[0], working := Working()), Span(working=working)
    if len(legs) > 1 or not first.section.anchored:
        _yielding([_Pipe(plant, anchoring, leg, working) for leg in legs], span)
    elif anchoring.system == "expansion joints":
        _jointed(first, span)
    else:
        _rigid(first, span)
    return span


class _Pipe:
    """The single forces of one section."""

    def __init__(self, plant: Plant, anchoring: Anchoring, leg: Leg, working: Working) -> None:
        self.plant, self.anchoring, self.leg = plant, anchoring, leg
        self.load, self.wall, self.section = leg.wall.load, leg.wall.wall, leg.wall.section
        self.area = bore_area(self.load.diameter)
        self.working = working.about(self.section.title)
        self.material = book.MATERIALS.named(self.section.material)
        self.cooling = anchoring.cooling + SHRINKAGE * (self.section.material == "concrete")

    def force(self, kind: Kind, entry: Entry, values: Floats) -> Force:
        return Force(kind, entry.citation, self.section, values + 0.0)

    def carried(self, start: float, end: float, sliding: int = 0) -> list[Force]:
        """Weight and drag of a stretch; `sliding` is −1 or 1 if its anchor is above or below."""
        if (length := end - start) <= 0:
            return []
        solve, beta = self.working.solve, self.section.slope
        weight = weight_of(self.plant, self.load, self.wall, start, end, self.working)
        loss = self.leg.friction_loss * length / self.section.length
        forces = [
            self.force("weight", SLOPE_FORCE, ALWAYS * solve(SLOPE_FORCE, G=weight, beta=beta)),
            self.force("drag", book.DRAG, FULL * solve(book.DRAG, F=self.area, h_v=loss)),
        ]
        if sliding and (mu := self.anchoring.support_friction):
            full, empty = (
                solve(SUPPORT_FRICTION, mu=mu, G=weight, F=water, l=length, beta=beta)
                for water in (self.area, 0.0)
            )
            friction = sliding * PUSHING * np.where(FULL, full, empty)
            forces.append(self.force("supports", SUPPORT_FRICTION, friction))
        return forces

    def whole(self, sliding: int = 0) -> list[Force]:
        return self.carried(self.section.start, self.section.end, sliding)

    def water(self, position: float) -> float:
        return self.working.solve(book.WATER_FORCE, F=self.area, H=self.load.head_at(position))

    def tension(self, amount: float) -> Force:
        return self.force("tension", book.WATER_FORCE, FULL * amount)

    def stage_heads(self) -> list[float]:
        return [self.load.head_at((stage.start + stage.end) / 2) for stage in self.wall]


def _push_apart(span: Span, force: Force) -> None:
    """A compression in the wall pushes the upper anchor up and the lower one down."""
    span.on_upper.append(force._replace(values=0.0 - force.values))
    span.on_lower.append(force)


def _jointed(pipe: _Pipe, span: Span) -> None:
    section, anchoring, solve = pipe.section, pipe.anchoring, pipe.working.solve
    joint = section.start + section.joint_at * section.length
    span.on_upper += pipe.carried(section.start, joint, -1)
    span.on_lower += pipe.carried(joint, section.end, 1)
    thickness = max(stage.thickness for stage in pipe.wall if stage.start <= joint <= stage.end)
    d, head = pipe.load.diameter, pipe.load.head_at(joint)
    packing = d + 2 * (thickness + anchoring.packing_thickness)
    static = pipe.plant.level - float(pipe.plant.elevations(np.array(joint)))
    gland = solve(book.GLAND_FORCE, d_prime=packing, d=d, H=head)
    friction = solve(
        book.JOINT_FRICTION,
        mu=anchoring.packing_friction,
        d_a=packing,
        l_a=anchoring.packing_length,
        h=static,
    )
    _push_apart(span, pipe.force("gland", book.GLAND_FORCE, FULL * gland))
    _push_apart(span, pipe.force("packing", book.JOINT_FRICTION, PUSHING * friction))
    span.joint = Joint(section, joint, packing, static, head, *_travel(pipe))


def _travel(pipe: _Pipe) -> tuple[float, float]:
    solve, material, length = pipe.working.solve, pipe.material, pipe.section.length
    closing = solve(book.EXPANSION, w=material["w"], t=pipe.anchoring.warming, l=length)
    opening = -solve(book.EXPANSION, w=material["w"], t=-pipe.cooling, l=length)
    if pipe.section.make != "wood":
        load = pipe.load
        stress = solve(HOOP_STRESS, d=load.diameter, H=load.mean_head, s=mean_thickness(pipe.wall))
        opening += solve(book.CONTRACTION, sigma=stress, m=material["m"], E=material["E"], l=length)
    return closing, opening


def _rigid(pipe: _Pipe, span: Span) -> None:
    solve, material = pipe.working.solve, pipe.material
    (span.on_lower if pipe.anchoring.erected_upward else span.on_upper).extend(pipe.whole())
    lengths = [stage.length for stage in pipe.wall]
    areas = [float(book.WALL_AREA.value(d=ring_diameter(pipe.load, s), s=s)) for *_, s in pipe.wall]
    stepped = len(lengths) > 1
    thermal = book.STEPPED_THERMAL_FORCE if stepped else book.THERMAL_FORCE
    wall: dict[str, float | list[float]] = (
        {"l": lengths, "f": areas} if stepped else {"f": areas[0]}
    )
    warm, cold = (
        solve(thermal, w=material["w"], E=material["E"], t=t, **wall)
        for t in (pipe.anchoring.warming, -pipe.cooling)
    )
    _push_apart(span, pipe.force("thermal", thermal, np.where(WARM, warm, cold)))
    if pipe.section.make != "wood":
        entry = book.STEPPED_CONTRACTION_FORCE if stepped else book.CONTRACTION_FORCE
        heads: dict[str, float | list[float]] = (
            {"H": pipe.stage_heads(), **wall} if stepped else {"H": pipe.load.mean_head}
        )
        tension = solve(entry, m=material["m"], d=pipe.load.diameter, **heads)
        _push_apart(span, pipe.force("contraction", entry, -FULL * tension))


def _yielding(pipes: list[_Pipe], span: Span) -> None:
    """At a free bend each leg's wall holds the water on its own cross-section.

    A leg that touches no anchor leans on the one below; where the pipe ends free, on the last.
    """
    first, *inner = pipes
    span.on_upper += [first.tension(first.water(first.section.end)), *first.whole(-1)]
    bearer = span.on_upper
    if pipes[-1].section.anchored:
        last, bearer = inner.pop(), span.on_lower
        span.on_lower += [last.tension(-last.water(last.section.start)), *last.whole(1)]
    for pipe in inner:
        unbalanced = pipe.water(pipe.section.end) - pipe.water(pipe.section.start)
        bearer += [pipe.tension(unbalanced), *pipe.whole()]
