"""The outcome of a calculation in words, the same on paper and in the terminal."""

from typing import Any

from nomo.calculation import Calculation, Check
from nomo.language import Language, Text, fixed
from nomo.units import unit

CHECK_HEADS = (
    Text("Check", "Nachweis"),
    Text("Governing", "Maßgebend"),
    Text("Value", "Wert"),
    Text("Limit", "Grenze"),
    Text("Utilisation", "Ausnutzung"),
    Text("Result", "Ergebnis"),
)

_MET = Text("passed", "erfüllt")
_NOT_MET = Text("FAILED", "NICHT ERFÜLLT")
_COUNT = Text("{met} of {n} checks are met.", "{met} von {n} Nachweisen sind erfüllt.")
_CONFIRMED = Text(
    "A second route confirms every step.", "Eine Gegenrechnung bestätigt jeden Schritt."
)
_REFUTED = Text(
    "THE SECOND ROUTE DOES NOT CONFIRM THIS CALCULATION. Do not use it.",
    "DIE GEGENRECHNUNG BESTÄTIGT DIESE BERECHNUNG NICHT. Bitte nicht verwenden.",
)
_WARNINGS = (
    Text("There are no warnings.", "Es gibt keine Warnungen."),
    Text("There is one warning.", "Es gibt eine Warnung."),
    Text("There are {n} warnings.", "Es gibt {n} Warnungen."),
)


def audit_statement(calculation: Calculation[Any]) -> Text:
    return _CONFIRMED if calculation.audited else _REFUTED


def summary(calculation: Calculation[Any]) -> Text:
    checks, warnings = calculation.checks, len(calculation.all_remarks)
    count = _COUNT.format(met=sum(check.passed for check in checks), n=len(checks))
    parts = [audit_statement(calculation), _WARNINGS[min(warnings, 2)].format(n=warnings)]
    return Text.joined([count] * bool(checks) + parts, " ")


def check_cells(check: Check, language: Language) -> list[str]:
    """One row under CHECK_HEADS. A failure never looks like its limit through rounding."""
    shown, digits = unit(check.unit), 4
    while (
        digits < 15
        and not check.passed
        and shown.show(check.value, "en", digits) == shown.show(check.limit, "en", digits)
    ):
        digits += 1
    share = check.utilisation
    per_cent = None if share is None else 100 * share if check.passed else max(100 * share, 101)
    return [
        check.title[language],
        check.where[language] if check.where else "",
        shown.show(check.value, language, digits),
        f"{'≥' if check.bound == 'at least' else '≤'} {shown.show(check.limit, language, digits)}",
        "–" if per_cent is None else f"{fixed(per_cent, 0, language)} %",
        (_MET if check.passed else _NOT_MET)[language],
    ]
