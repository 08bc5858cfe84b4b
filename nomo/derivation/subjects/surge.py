"""Bundschu §§1–5 and 22: surge from the wave and orifice equations, and the surge tank."""

from nomo.catalogue.bundschu import losses, sections, surge, surge_tank
from nomo.constants import GRAVITY
from nomo.derivation.registry import derives
from nomo.derivation.steps import Line, Steps


@derives(surge.WAVE_SPEED_IN_WATER, "9900", "48.3")
def _wave_speed(steps: Steps) -> Line:
    water = {"gamma": surge.gamma.default, "E_water": surge.E_water.default}
    return steps.insert(steps.cite(surge.WAVE_SPEED), g=GRAVITY, **water)


@derives(surge.FAST_RISE_ROUNDED, "102")
def _fast_rise(steps: Steps) -> Line:
    return steps.insert(steps.cite(surge.FAST_RISE), a=surge.a.default, g=GRAVITY)


@derives(surge.RISE)
def _rise(steps: Steps) -> Line:
    wave = steps.assume(
        "h_rise = a*(v - v_t)/g",
        "Wave equation, until the first reflection returns",
        "Wellengleichung, bis die erste Reflexion zurückkehrt",
    )
    orifice = steps.assume(
        "(v_t/v)^2 = tau^2*(h + h_rise)/h",
        "Outflow through the open share τ of the valve",
        "Ausfluss durch den offenen Teil τ des Absperrorgans",
    )
    still_open = steps.assume(
        "tau = 1 - 2*L/(a*T)",
        "Even closing, after one round trip",
        "Gleichmäßiges Schließen, nach einer Laufzeit",
    )
    both = steps.put(steps.solve(wave, "v_t"), into=orifice)
    return steps.put(still_open, into=steps.solve_quadratic(both, "h_rise", root=-1))


@derives(surge.Z_QUADRATIC)
def _settled_head(steps: Steps) -> Line:
    orifice = steps.assume(
        "v_t = v*(1 - t/T)*sqrt(z)",
        "Outflow through an evenly closing valve, at the steady head z·h",
        "Ausfluss bei gleichmäßigem Schließen und der beharrenden Druckhöhe z·h",
    )
    acceleration = steps.differentiate(orifice, "t", "b")
    newton = steps.assume(
        "z*h - h = -L*b/g",
        "The rise of head slows the whole column",
        "Der Druckanstieg verzögert die ganze Wassersäule",
    )
    balance = steps.put(acceleration, steps.solve(_allievi_n(steps), "T"), into=newton)
    return steps.solve(balance, "n")


def _allievi_n(steps: Steps) -> Line:
    return steps.assume("n = L*v/(g*h*T)", "Alliévi's n", "Alliévis n")


@derives(surge.Z_EQUATION)
def _settled_rise(steps: Steps) -> Line:
    ratio = steps.solve_quadratic(steps.cite(surge.Z_QUADRATIC), "z", root=+1)
    rise = steps.assume("h_rise = z*h - h", "The head rises to z·h", "Die Druckhöhe steigt auf z·h")
    return steps.put(ratio, _allievi_n(steps), into=rise)


def _opening(steps: Steps) -> Line:
    wave = steps.assume(
        "h_drop = a*v_t/g",
        "Wave equation from rest, until the first reflection returns",
        "Wellengleichung aus der Ruhe, bis die erste Reflexion zurückkehrt",
    )
    orifice = steps.assume(
        "(v_t/v)^2 = tau^2*(h - h_drop)/h",
        "Outflow through the open share τ of the valve",
        "Ausfluss durch den offenen Teil τ des Absperrorgans",
    )
    return steps.put(steps.solve(wave, "v_t"), into=orifice)


def _slow_opening(steps: Steps) -> Line:
    opening = _opening(steps)
    share = steps.assume(
        "tau = 2*L/(a*T)",
        "Even opening, after one round trip",
        "Gleichmäßiges Öffnen, nach einer Laufzeit",
    )
    return steps.put(share, into=opening)


def _auxiliary(steps: Steps, opening: Line) -> Line:
    definition = steps.solve(steps.cite(surge.DROP), "n")
    drop = steps.solve_quadratic(opening, "h_drop", root=+1)
    return steps.simplify(steps.put(drop, into=definition))


@derives(surge.DROP)
def _drop(steps: Steps) -> Line:
    return steps.solve_quadratic(_slow_opening(steps), "h_drop", root=+1)


@derives(surge.FAST_OPENING)
def _fast_opening(steps: Steps) -> Line:
    return _auxiliary(steps, steps.insert(_opening(steps), tau=1))


@derives(surge.SLOW_OPENING)
def _slow_auxiliary(steps: Steps) -> Line:
    return _auxiliary(steps, _slow_opening(steps))


@derives(surge.OPENING_TIME)
def _opening_time(steps: Steps) -> Line:
    return steps.solve(_slow_opening(steps), "T")


@derives(sections.MEAN_VELOCITY)
def _mean_velocity(steps: Steps) -> Line:
    energy = steps.assume(
        "(l_1 + l_2)*F*v^2/(2*g) = l_1*F_1*v_1^2/(2*g) + l_2*F_2*v_2^2/(2*g)",
        "One pipe with the kinetic energy of the sections",
        "Ein Rohr mit der kinetischen Energie der Strecken",
    )
    areas = [
        steps.assume(f"F{index} = Q/v{index}", "Continuity", "Kontinuität")
        for index in ("", "_1", "_2")
    ]
    return steps.solve(steps.put(*areas, into=energy), "v")


@derives(sections.MEAN_VELOCITY_BY_FLOW)
def _mean_velocity_by_flow(steps: Steps) -> Line:
    mean = steps.cite(sections.MEAN_VELOCITY)
    length = steps.assume("L = l_1 + l_2", "The whole length", "Die ganze Länge")
    premises = [steps.assume(f"v_{i} = Q/F_{i}", "Continuity", "Kontinuität") for i in (1, 2)]
    return steps.put(length, *premises, into=mean)


@derives(surge_tank.TANK_AREA, "69.55")
def _tank_area(steps: Steps) -> Line:
    thoma = steps.assume(
        "F = L*f*v^2/(2*g*h_v*H_n)",
        "Thoma's criterion: in a narrower tank the governor feeds the swing",
        "Thomas Kriterium: In einem engeren Wasserschloss facht der Regler die Schwingung an",
    )
    loss, radius = steps.cite(losses.FRICTION_LOSS), steps.cite(losses.HYDRAULIC_RADIUS)
    bore = steps.solve(steps.assume("f = pi*d^2/4", "A circular pipe", "Ein Kreisrohr"), "d")
    return steps.insert(steps.put(loss, radius, bore, into=thoma), g=GRAVITY)
