"""Laws of friction: Chézy's loss, Müller and Stratmann's diagram, Dupuit's rule, Borda's loss."""

from nomo.catalogue.bundschu import losses
from nomo.catalogue.mueller_stratmann import friction as diagram
from nomo.catalogue.reuleaux import fittings, friction
from nomo.constants import GRAVITY
from nomo.derivation.registry import derives
from nomo.derivation.steps import Line, Steps
from nomo.formula.formula import Formula
from nomo.language import Text

_OTHER_DIVISOR = Text(
    "It belongs to 3.72 in place of 3.71.", "Sie gehört zu 3,72 an Stelle von 3,71."
)


@derives(losses.FRICTION_LOSS)
def _chezy_loss(steps: Steps) -> Line:
    gradient = steps.solve(steps.cite(losses.CHEZY), "J")
    loss = steps.assume("h_v = J*L", "Over the true length", "Über die wahre Länge")
    return steps.put(gradient, into=loss)


def _in_x_and_y(steps: Steps, law: Formula) -> Line:
    stated = steps.cite(law)
    if "Re" in law.symbol:
        stated = steps.put(steps.solve(steps.cite(diagram.ABSCISSA), "Re"), into=stated)
    return steps.split_logarithms(steps.put(stated, into=steps.cite(diagram.ORDINATE)))


@derives(diagram.TRANSITION_CURVE, explained={"1.141": _OTHER_DIVISOR, "3.3012": _OTHER_DIVISOR})
def _transition(steps: Steps) -> Line:
    return _in_x_and_y(steps, diagram.COLEBROOK)


@derives(diagram.SMOOTH_LINE, "0.104")
def _smooth_line(steps: Steps) -> Line:
    return _in_x_and_y(steps, diagram.SMOOTH)


@derives(diagram.ROUGH_LINE, explained={"1.141": _OTHER_DIVISOR})
def _rough_line(steps: Steps) -> Line:
    return _in_x_and_y(steps, diagram.ROUGH)


@derives(diagram.ROUGHNESS_REYNOLDS)
def _roughness_reynolds(steps: Steps) -> Line:
    abscissa = steps.cite(diagram.ABSCISSA)
    premises = [
        steps.assume("x = lg(Re_star)", "The meaning of Re*", "Die Bedeutung von Re*"),
        steps.assume("Re = D*c/nu", "Reynolds number", "Reynoldszahl"),
        steps.assume("epsilon = k/D", "Relative roughness", "Verhältnismäßige Rauheit"),
    ]
    return steps.solve(steps.put(*premises, into=abscissa), "Re_star")


@derives(diagram.SHEAR_VELOCITY)
def _shear_velocity(steps: Steps) -> Line:
    balance = steps.assume(
        "tau_0*pi*D*L = rho*g*h_v*pi*D^2/4",
        "The wall's shear balances the pressure lost",
        "Der Wandschub hält dem Druckverlust das Gleichgewicht",
    )
    shear = steps.solve(steps.put(steps.cite(diagram.HEAD_LOSS), into=balance), "tau_0")
    return steps.put(shear, into=steps.cite(diagram.WALL_SHEAR))


@derives(friction.DUPUIT_DIAMETER, "20")
def _dupuit_diameter(steps: Steps) -> Line:
    loss = steps.cite(friction.WEISBACH)
    by_flow = steps.put(steps.solve(steps.cite(friction.FLOW), "v"), into=loss)
    return steps.insert(steps.solve(by_flow, "d"), zeta=0.03025649, g=GRAVITY)


@derives(friction.DUPUIT_FLOW, "0.3")
def _dupuit_flow(steps: Steps) -> Line:
    return steps.solve(steps.cite(friction.DUPUIT_DIAMETER), "Q")


@derives(fittings.BORDA)
def _borda(steps: Steps) -> Line:
    momentum = steps.assume(
        "Delta_h*g*F = F*v*(v1 - v)",
        "Momentum: the jet's pressure acts on the whole wider section",
        "Impuls: Der Druck des Strahls wirkt auf den ganzen weiteren Querschnitt",
    )
    energy = steps.assume(
        "h3 = (v1^2 - v^2)/(2*g) - Delta_h",
        "Energy: the velocity head given up, less the pressure head regained",
        "Energie: aufgegebene Geschwindigkeitshöhe weniger zurückgewonnene Druckhöhe",
    )
    return steps.put(steps.solve(momentum, "Delta_h"), into=energy)


@derives(fittings.WIDENING)
def _widening(steps: Steps) -> Line:
    borda = _borda(steps)
    return steps.put(steps.assume("v1 = F*v/F1", "Continuity", "Kontinuität"), into=borda)
