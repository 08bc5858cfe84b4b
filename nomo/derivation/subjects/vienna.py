"""Kühnel: the Vienna formula, its marks, and their tie to Prandtl–Colebrook."""

from nomo.catalogue.kuehnel import back, curves, friction, vienna
from nomo.constants import GRAVITY, WATER_VISCOSITY
from nomo.derivation.registry import derives
from nomo.derivation.steps import Line, Steps


def _product(steps: Steps) -> Line:
    return steps.assume("v = vd/d", "v·d as one quantity", "v·d als eine Größe")


def _geometric_series(steps: Steps) -> Line:
    return steps.assume(
        "alpha = alpha_0*f^m",
        "The marks lie evenly on a logarithmic scale",
        "Die Marken liegen gleichmäßig auf einer logarithmischen Skala",
    )


@derives(vienna.VIENNA_FIXED, "alpha")
def _vienna_formula(steps: Steps) -> Line:
    general = steps.assume("I = lambda_star*q^2/d^5", "The general law", "Die allgemeine Formel")
    measured = steps.assume(
        "lambda_star = 0.00188/(v^0.2*d^0.2)",
        "Measured on used cast iron",
        "An gebrauchten Gussrohren gemessen",
    )
    velocity = steps.solve(steps.cite(friction.CONTINUITY), "v")
    return steps.put(measured, velocity, into=general)


@derives(vienna.MARK_FACTOR)
def _mark_factor(steps: Steps) -> Line:
    second = steps.assume(
        "alpha_2 = alpha_0*f^2",
        "The marks form a geometric series; steel has mark 2",
        "Die Marken bilden eine geometrische Reihe; Stahl hat Marke 2",
    )
    fourth = steps.assume("alpha_4 = alpha_0*f^4", "Cast iron has mark 4", "Guss hat Marke 4")
    return steps.solve(steps.put(steps.solve(second, "alpha_0"), into=fourth), "f")


@derives(vienna.VIENNA)
def _with_mark(steps: Steps) -> Line:
    fixed = steps.cite(vienna.VIENNA_FIXED)
    return steps.put(_geometric_series(steps), into=fixed)


@derives(vienna.VIENNA_BY_VELOCITY)
def _by_velocity(steps: Steps) -> Line:
    by_flow = steps.cite(vienna.VIENNA)
    return steps.put(steps.cite(friction.CONTINUITY), into=by_flow)


@derives(vienna.EXACT_MARK, "22.5", "11.26")
def _exact_mark(steps: Steps) -> Line:
    on_the_rule = steps.cite(vienna.VIENNA_BY_VELOCITY)
    equal = steps.put(steps.cite(friction.GRADIENT), into=on_the_rule)
    mark = steps.solve(equal, "m")
    numbers = {"g": GRAVITY, "alpha_0": vienna.alpha_0.default, "f": vienna.f.default}
    return steps.split_logarithms(steps.insert(mark, **numbers))


@derives(friction.SMOOTH)
def _smooth(steps: Steps) -> Line:
    return steps.insert(steps.cite(friction.COLEBROOK), k=0)


@derives(curves.SMOOTH_PRODUCT, "3.288e-6")
def _smooth_product(steps: Steps) -> Line:
    smooth = steps.cite(friction.SMOOTH)
    by_product = steps.put(steps.cite(friction.REYNOLDS), _product(steps), into=smooth)
    return steps.insert(steps.solve(by_product, "vd"), nu=WATER_VISCOSITY)


@derives(curves.PRODUCT_AT_MARK, "0.0888")
def _product_at_mark(steps: Steps) -> Line:
    mark = steps.cite(vienna.EXACT_MARK)
    return steps.solve(steps.put(_product(steps), into=mark), "vd")


@derives(curves.RELATIVE_ROUGHNESS, "1.22e-5")
def _relative_roughness(steps: Steps) -> Line:
    colebrook, reynolds = steps.cite(friction.COLEBROOK), steps.cite(friction.REYNOLDS)
    ratio = steps.assume("k = epsilon*d", "k/d as one quantity", "k/d als eine Größe")
    by_ratio = steps.put(reynolds, ratio, _product(steps), into=colebrook)
    return steps.insert(steps.solve(by_ratio, "epsilon"), nu=WATER_VISCOSITY)


@derives(vienna.RULE_ERROR)
def _rule_error(steps: Steps) -> Line:
    exact, used = steps.cite(vienna.VIENNA), steps.cite(vienna.VIENNA, I="I_T", m="m_T")
    off = steps.assume("m_T = m + Delta_m", "The mark that is set", "Die eingestellte Marke")
    error = steps.assume("e = 100*(I_T/I - 1)", "The error in per cent", "Der Fehler in Prozent")
    return steps.put(used, exact, off, into=error)


@derives(back.OUTFLOW_QUANTITY)
def _outflow(steps: Steps) -> Line:
    flow = steps.cite(friction.CONTINUITY)
    return steps.put(steps.cite(back.OUTFLOW_VELOCITY), into=flow)


@derives(back.PIPE_CURVE)
def _pipe_curve(steps: Steps) -> Line:
    known = steps.solve(steps.cite(vienna.VIENNA_FIXED, I="I1", q="q1"), "alpha")
    return steps.put(known, into=steps.cite(vienna.VIENNA_FIXED, I="I2", q="q2"))


@derives(back.RESISTANCE_CURVE)
def _resistance_curve(steps: Steps) -> Line:
    known = steps.assume("h1 = zeta*v1^2/(2*g)", "A single resistance", "Ein Einzelwiderstand")
    other = steps.assume(
        "h2 = zeta*v2^2/(2*g)", "At another velocity", "Bei anderer Geschwindigkeit"
    )
    return steps.put(steps.solve(known, "zeta"), into=other)
