"""The whole audit as a Calculation: printed numbers, derivations and dimensions."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from nomo.audit import bundschu, kuehnel, mueller_stratmann, reuleaux
from nomo.audit.finding import VERDICTS, Explanation, Finding, Verdict
from nomo.calculation import Calculation, Check, Heading
from nomo.catalogue import entries
from nomo.derivation.record import IDENTICAL, Constant, Derivation
from nomo.derivation.registry import derive
from nomo.formula.citation import Source
from nomo.formula.dimensions import dimension_faults
from nomo.formula.formula import Formula
from nomo.formula.step import Audit
from nomo.language import Text
from nomo.reading.inputs import Inputs


@dataclass(frozen=True)
class SourceAudit:
    findings: Sequence[Finding]
    derivations: Sequence[Derivation]
    dimension_faults: Mapping[str, list[str]]
    """For every formula, by its id."""

    @property
    def by_source(self) -> dict[Source, list[Finding]]:
        grouped: dict[Source, list[Finding]] = {}
        for finding in self.findings:
            if finding.place.source:
                grouped.setdefault(finding.place.source, []).append(finding)
        return grouped

    @property
    def tally(self) -> dict[Verdict, int]:
        counts = Counter(finding.verdict for finding in self.findings)
        return {verdict: counts[verdict] for verdict in VERDICTS}

    @property
    def checks(self) -> tuple[Check, ...]:
        failures = {
            "findings": sum(finding.verdict == "unexplained" for finding in self.findings),
            "derivations": sum(not derivation.holds for derivation in self.derivations),
            "dimensions": sum(map(bool, self.dimension_faults.values())),
        }
        counts = (len(self.findings), len(self.derivations), len(self.dimension_faults))
        return tuple(
            Check(
                name=name,
                title=_CHECKS[name].format(n=count),
                value=failed,
                bound="at most",
                limit=0,
                unit="",
            )
            for (name, failed), count in zip(failures.items(), counts, strict=True)
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "passed": all(check.passed for check in self.checks),
            "verdicts": self.tally,
            "findings": [finding.to_json() for finding in self.findings],
            "derivations": [derivation.to_json() for derivation in self.derivations],
            "dimensions": [
                {"formula": name, "faults": faults}
                for name, faults in self.dimension_faults.items()
            ],
        }


def request() -> Inputs:
    return Inputs.from_request({"audit": "sources"})


def calculate(inputs: Inputs) -> Calculation[SourceAudit]:
    formulas = [entry for entry in entries() if isinstance(entry, Formula)]
    derivations = [derive(formula) for formula in formulas if formula.nature == "derived"]
    examples = (kuehnel, bundschu, mueller_stratmann, reuleaux)
    findings = [finding for module in examples for finding in module.findings()]
    audit = SourceAudit(
        [*findings, *_constants(derivations)],
        derivations,
        {formula.id: dimension_faults(formula) for formula in formulas},
    )
    return Calculation(
        kind="audit",
        heading=Heading(),
        results=audit.to_json(),
        checks=audit.checks,
        audits=tuple(Audit(_COMPARED, each.mismatch, IDENTICAL) for each in derivations),
        cited=tuple(entry for entry in entries() if entry.nature == "derived" or entry.misprints),
        assumptions=_ASSUMPTIONS,
        inputs=inputs.files,
        details=audit,
    )


def _constants(derivations: Sequence[Derivation]) -> Iterator[Finding]:
    for derivation in derivations:
        for constant in derivation.constants:
            place, why = derivation.formula.citation, _explained(constant)
            yield Finding(place, _CONSTANT, constant.printed, constant.derived, "", why)


def _explained(constant: Constant) -> Explanation:
    text = constant.explanation or _FEW_DIGITS
    return Explanation("rounding", text, lambda printed, ours: constant.holds)


_COMPARED = Text(
    "derived against printed form, 40 digits", "hergeleitete gegen gedruckte Form, 40 Stellen"
)
_CONSTANT = Text("constant, by derivation", "Konstante, hergeleitet")
_FEW_DIGITS = Text("Rounded to few digits.", "Auf wenige Stellen gerundet.")
_CHECKS = {
    "findings": Text(
        "Unexplained differences in {n} printed numbers",
        "Ungeklärte Unterschiede bei {n} gedruckten Zahlen",
    ),
    "derivations": Text("Failures in {n} derivations", "Fehlschläge bei {n} Herleitungen"),
    "dimensions": Text("Faults of dimension in {n} formulas", "Dimensionsfehler bei {n} Formeln"),
}
_ASSUMPTIONS = (
    Text(
        "Our copies are scans. Whether a misprint is the author's or the scan's cannot be told.",
        "Unsere Exemplare sind Scans. Ob ein Druckfehler vom Verfasser oder vom Scan stammt, lässt "
        "sich nicht sagen.",
    ),
    Text(
        "A number agrees if ours, with g = 9.81 m/s², rounds to it. Any other verdict needs an "
        "explanation; that of a rounding or a misprint is itself checked against the numbers.",
        "Eine Zahl stimmt, wenn unsere, mit g = 9,81 m/s², gerundet sie ergibt. Jedes andere "
        "Urteil braucht eine Erklärung; die einer Rundung oder eines Druckfehlers wird selbst an "
        "den Zahlen geprüft.",
    ),
    Text(
        "A derivation is computed from its premises and compared with the printed form at points "
        "across the usual range, with 40 digits. Whether the premises suit a pipe, it cannot say.",
        "Eine Herleitung wird aus ihren Voraussetzungen gerechnet und an Punkten des üblichen "
        "Bereichs mit 40 Stellen mit der gedruckten Form verglichen. Ob die Voraussetzungen auf "
        "eine Leitung zutreffen, sagt sie nicht.",
    ),
)
