"""Bundschu §§15, 33: the diameter at which pipe and friction together cost least."""

from nomo.catalogue.bundschu import economy, losses, wall
from nomo.catalogue.general import power
from nomo.constants import GRAVITY
from nomo.derivation.registry import derives
from nomo.derivation.steps import Line, Steps
from nomo.language import Text

_NOT_NEAREST = {
    "101.3": Text(
        "The nearest rounding is 101.2; the root leaves 0.01 % of this in d.",
        "Die nächste Rundung ist 101,2; die Wurzel lässt davon 0,01 % in d übrig.",
    )
}
_USUAL = {s.name: s.default for s in (economy.eta1, economy.eta2, economy.p, economy.gamma)}


@derives(power.LOSS_COST)
def _loss_cost(steps: Steps) -> Line:
    loss = steps.insert(steps.cite(losses.FRICTION_LOSS), L=1)
    radius = steps.cite(losses.HYDRAULIC_RADIUS)
    velocity = steps.assume("v = 4*Q/(pi*d^2)", "Continuity", "Kontinuität")
    lost = steps.put(loss, radius, velocity, into=steps.cite(power.POWER, H_n="h_v"))
    each = steps.abbreviate(lost, "C", all_but="Q")
    year = steps.assume(
        "K_v = w1*(t_1*C*Q_1^3 + t_2*C*Q_2^3)",
        "The energy lost in a year, at its value",
        "Die im Jahr verlorene Arbeit zu ihrem Wert",
    )
    return steps.put(steps.solve(steps.put(lost, into=each), "C"), into=year)


def _cheapest(steps: Steps, pipe: Line) -> Line:
    loss = steps.cite(power.LOSS_COST)
    total = steps.assume("K = K_r + K_v", "The yearly total", "Die Jahressumme")
    least = steps.minimise(steps.put(pipe, loss, into=total), "d")
    return steps.solve(steps.insert(least, g=GRAVITY), "d")


@derives(economy.ECONOMIC_DIAMETER, explained=_NOT_NEAREST)
def _economic_diameter(steps: Steps) -> Line:
    pipe = steps.cite(power.PIPE_COST)
    return _cheapest(steps, steps.put(steps.cite(wall.WALL, eta="eta3"), into=pipe))


@derives(economy.ECONOMIC_DIAMETER_AT_LEAST_WALL, explained=_NOT_NEAREST)
def _at_least_wall(steps: Steps) -> Line:
    return _cheapest(steps, steps.cite(power.PIPE_COST, s="s0"))


def _with_one_flow(steps: Steps, full: Line) -> Line:
    mean = steps.assume(
        "t_1*Q_1^3 + t_2*Q_2^3 = t*Q^3", "The cubic mean of the flow", "Der kubische Mittelwert"
    )
    return steps.put(mean, into=full)


@derives(economy.SHORT_ECONOMIC_DIAMETER, "7.571")
def _short(steps: Steps) -> Line:
    full = _with_one_flow(steps, steps.cite(economy.ECONOMIC_DIAMETER))
    return steps.insert(full, **_USUAL, eta3=0.85)


@derives(economy.SHORT_ECONOMIC_DIAMETER_AT_LEAST_WALL, "8.907")
def _short_at_least_wall(steps: Steps) -> Line:
    full = _with_one_flow(steps, steps.cite(economy.ECONOMIC_DIAMETER_AT_LEAST_WALL))
    return steps.insert(full, **_USUAL)


@derives(economy.DIAMETER_UPHILL)
def _uphill(steps: Steps) -> Line:
    below = steps.solve(steps.cite(economy.SHORT_ECONOMIC_DIAMETER), "w1")
    return steps.put(below, into=steps.cite(economy.SHORT_ECONOMIC_DIAMETER, d="d_x", H="H_x"))


@derives(economy.PARALLEL_PIPES)
def _parallel(steps: Steps) -> Line:
    single = steps.cite(economy.SHORT_ECONOMIC_DIAMETER)
    each = steps.cite(economy.SHORT_ECONOMIC_DIAMETER, d="d_n", Q="Q_n")
    share = steps.assume("Q_n = Q/n", "Each pipe takes its share", "Jeder Strang führt seinen Teil")
    loss = steps.assume(
        "r = (Q_n/Q)^2*(d/d_n)^5",
        "By (10) the loss goes with Q²/d⁵",
        "Nach (10) wächst der Verlust mit Q²/d⁵",
    )
    steps.put(each, single, share, into=loss)
    weight = steps.assume(
        "r = n*(d_n/d)^2",
        "By (12) the weight of a pipe goes with d²",
        "Nach (12) wächst das Gewicht eines Rohres mit d²",
    )
    return steps.put(each, single, share, into=weight)
