"""Steiner: the yearly costs of a metre of pipe, and their minimum."""

from nomo.catalogue.steiner import costs
from nomo.derivation.registry import derives
from nomo.derivation.steps import Line, Steps
from nomo.language import Text

_CUT_OFF = Text("Cut off, not rounded.", "Abgeschnitten, nicht gerundet.")
_TOTAL = ("K = L + C1 + C2", "The yearly total", "Die Jahressumme")


@derives(costs.LOST_POWER, explained={"86.4": _CUT_OFF})
def _lost_power(steps: Steps) -> Line:
    chezy = steps.assume("v = c*sqrt(d/4*s)", "Chézy's formula", "Formel von Chézy")
    gradient = steps.solve(chezy, "s")
    velocity = steps.assume("v = 4*Q/(pi*d^2)", "Continuity", "Kontinuität")
    power = steps.assume("P = 1000*Q*s/75", "1 PS is 75 kg·m/s", "1 PS sind 75 kg·m/s")
    return steps.put(gradient, velocity, into=power)


@derives(costs.LOSS)
def _loss(steps: Steps) -> Line:
    powers = [steps.cite(costs.LOST_POWER, P=f"P_{i}", Q=f"Q_{i}") for i in (1, 2)]
    value = steps.assume(
        "L = b*E*(P_1*z_1 + P_2*z_2)/24",
        "The day's mean of the usable power, at its value",
        "Das Tagesmittel der verwertbaren Leistung zu ihrem Wert",
    )
    return steps.put(*powers, into=value)


@derives(costs.INTEREST_BY_WALL, "244.4")
def _interest_by_wall(steps: Steps) -> Line:
    weight = steps.assume(
        "G = w*pi*(10*d)*(t/10)*10*(1 + n)",
        "Weight of one metre, with all lengths in dm",
        "Gewicht eines Meters, alle Längen in dm",
    )
    interest = steps.assume("C1 = a*G*i/100", "Interest on its cost", "Zins auf seine Kosten")
    return steps.insert(steps.put(weight, into=interest), w=7.78)


@derives(costs.WALL)
def _wall(steps: Steps) -> Line:
    ring = steps.assume(
        "t*100*S*e = h*d/2",
        "100 cm of seam bear the ring force, in t",
        "100 cm Naht tragen die Ringkraft, in t",
    )
    return steps.solve(ring, "t")


@derives(costs.INTEREST, "1.22")
def _interest(steps: Steps) -> Line:
    by_wall = steps.cite(costs.INTEREST_BY_WALL)
    return steps.put(steps.cite(costs.WALL), into=by_wall)


@derives(costs.UPKEEP)
def _upkeep(steps: Steps) -> Line:
    like_interest = steps.cite(costs.INTEREST_BY_WALL, C1="C2")
    rate = steps.assume(
        "i = k/t",
        "Upkeep goes with the surface, so its rate falls as the wall thickens",
        "Der Unterhalt folgt der Oberfläche, sein Satz sinkt also mit der Rohrdicke",
    )
    return steps.put(rate, into=like_interest)


def _parts(steps: Steps, constants: str = "NMP") -> list[Line]:
    named = zip((costs.LOSS, costs.INTEREST, costs.UPKEEP), constants, strict=False)
    return [steps.abbreviate(steps.cite(formula), name, all_but="d") for formula, name in named]


@derives(costs.TOTAL)
def _total(steps: Steps) -> Line:
    parts = _parts(steps)
    return steps.put(*parts, into=steps.assume(*_TOTAL))


def _rule(steps: Steps, parts: list[Line], total: Line) -> Line:
    least = steps.minimise(total, "d")
    constants = [steps.solve(part, name) for part, name in zip(parts, "NMP", strict=False)]
    return steps.solve(steps.put(*constants, into=least), "L")


@derives(costs.RULE)
def _rule_by_surface(steps: Steps) -> Line:
    parts = _parts(steps)
    return _rule(steps, parts, steps.cite(costs.TOTAL))


@derives(costs.RULE_BY_WEIGHT)
def _rule_by_weight(steps: Steps) -> Line:
    parts = _parts(steps, "NM")
    return _rule(steps, parts, steps.insert(steps.cite(costs.TOTAL), P=0))


@derives(costs.ECONOMIC_DIAMETER)
def _economic_diameter(steps: Steps) -> Line:
    parts = [steps.cite(formula) for formula in (costs.LOSS, costs.INTEREST, costs.UPKEEP)]
    return steps.solve(steps.minimise(steps.put(*parts, into=steps.assume(*_TOTAL)), "d"), "b")
