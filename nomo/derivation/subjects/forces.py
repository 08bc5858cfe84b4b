"""Bundschu §§11, 12: a pipe held at both ends keeps its length."""

from nomo.catalogue.bundschu import forces, wall
from nomo.derivation.registry import derives
from nomo.derivation.steps import Line, Steps

_HOOKE = ("Hooke's law: the force takes it back", "Hookesches Gesetz: Die Kraft nimmt sie zurück")


@derives(forces.THERMAL_FORCE)
def _thermal_force(steps: Steps) -> Line:
    free = steps.cite(forces.EXPANSION)
    held = steps.assume("Delta_l = P_t*l/(E*f)", *_HOOKE)
    return steps.solve(steps.put(free, into=held), "P_t")


@derives(forces.STEPPED_THERMAL_FORCE)
def _stepped_thermal_force(steps: Steps) -> Line:
    free = [steps.cite(forces.EXPANSION, Delta_l=f"Delta_l_{i}", l=f"l_{i}") for i in (1, 2)]
    held = steps.assume("Delta_l_1 + Delta_l_2 = P_t*l_1/(E*f_1) + P_t*l_2/(E*f_2)", *_HOOKE)
    return steps.solve(steps.put(*free, into=held), "P_t")


@derives(forces.CONTRACTION_FORCE_BY_STRESS)
def _contraction_by_stress(steps: Steps) -> Line:
    free = steps.cite(forces.CONTRACTION)
    held = steps.assume("Delta_l_prime = P_q*l/(E*f)", *_HOOKE)
    return steps.solve(steps.put(free, into=held), "P_q")


@derives(forces.CONTRACTION_FORCE)
def _contraction(steps: Steps) -> Line:
    force = steps.cite(forces.CONTRACTION_FORCE_BY_STRESS)
    return steps.put(steps.cite(wall.HOOP_STRESS), steps.cite(forces.WALL_AREA), into=force)


def _free_shortening(steps: Steps, index: int) -> Line:
    own = {name: f"{name}_{index}" for name in ("sigma", "d", "H", "s", "f", "l", "Delta_l")}
    free = steps.cite(forces.CONTRACTION, Delta_l_prime=own["Delta_l"], **own)
    stress = steps.cite(wall.HOOP_STRESS, **own)
    thickness = steps.solve(steps.cite(forces.WALL_AREA, **own), own["s"])
    return steps.put(stress, thickness, into=free)


@derives(forces.STEPPED_CONTRACTION_FORCE)
def _stepped_contraction(steps: Steps) -> Line:
    free = [_free_shortening(steps, index) for index in (1, 2)]
    held = steps.assume("Delta_l_1 + Delta_l_2 = P_q*l_1/(E*f_1) + P_q*l_2/(E*f_2)", *_HOOKE)
    return steps.solve(steps.put(*free, into=held), "P_q")


@derives(forces.TRUE_ANGLE)
def _true_angle(steps: Steps) -> Line:
    upper = (
        "Unit vector up the upper leg, with y₁ = 0",
        "Einheitsvektor des oberen Schenkels, y₁ = 0",
    )
    lower = ("Unit vector down the lower leg", "Einheitsvektor des unteren Schenkels")
    parts = [
        steps.assume("x_1 = cosd(beta1)", *upper),
        steps.assume("z_1 = sind(beta1)", *upper),
        steps.assume("x_2 = cosd(beta2)*cosd(alpha)", *lower),
        steps.assume("z_2 = -sind(beta2)", *lower),
    ]
    product = steps.assume("cosd(alpha_w) = x_1*x_2 + z_1*z_2", "Scalar product", "Skalarprodukt")
    return steps.put(*parts, into=product)
