"""Recompute a report from nothing but its PDF, and compare results and pages."""

import io
import json
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

import pikepdf

from nomo.calculation import Calculation
from nomo.errors import InputError, excerpt
from nomo.files import MAX_FILE_BYTES, read_bytes
from nomo.kinds import recalculate
from nomo.reading.inputs import Inputs
from reports.compose import compose
from reports.imprint import CALCULATION
from reports.seal.archive import archival
from reports.seal.differences import lasting, page_differences, value_differences
from reports.seal.fingerprint import fingerprints
from reports.seal.seal import SEAL, Seal, digest, environment

_MOST_DIFFERENCES = 8


@dataclass
class Verification:
    faults: list[str] = field(default_factory=list)
    confirmed: list[str] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)
    design_fails: bool = False

    def record(self, faults: list[str], confirmation: str) -> None:
        more = ["and further differences"] * (len(faults) > _MOST_DIFFERENCES)
        self.faults += faults[:_MOST_DIFFERENCES] + more
        self.confirmed += [] if faults else [confirmation]


def verify(path: Path) -> Verification:
    attachments, pages = _open(path)
    if SEAL not in attachments and CALCULATION not in attachments:
        raise InputError("is no nomo report: it carries neither seal nor calculation", str(path))
    try:
        seal = Seal.decoded(attachments.get(SEAL, b""))
    except InputError as error:
        raise error.at(str(path)) from None
    if seal is None:
        return Verification(faults=[f"the seal {SEAL} was removed or changed"])
    verification = Verification()
    files = _check_files(seal, attachments, verification)
    calculation = _recompute(seal, files, verification)
    page_faults = list(page_differences(seal.pages, pages))
    if page_faults or verification.faults or calculation is None:
        verification.record(page_faults, f"the {len(pages)} page(s) are as they were sealed")
    else:
        _check_layout(seal, calculation, pages, verification)
    return verification


def _open(path: Path) -> tuple[dict[str, bytes], list[str]]:
    content = read_bytes(path)
    pikepdf.settings.set_qpdf_limits(flate_max_memory=2 * MAX_FILE_BYTES)
    try:
        with pikepdf.open(io.BytesIO(content), attempt_recovery=False) as pdf:
            attachments = {
                name: bytes(attached.get_file().read_bytes())
                for name, attached in pdf.attachments.items()
            }
            return attachments, fingerprints(pdf)
    except pikepdf.PasswordError:
        raise InputError("is encrypted, which no nomo report is", str(path)) from None
    except (pikepdf.PdfError, RuntimeError, ValueError, TypeError, KeyError):
        cause = "is a damaged PDF" if b"%PDF-" in content[:1024] else "is no PDF"
        raise InputError(cause, str(path)) from None


def _check_files(
    seal: Seal, attachments: dict[str, bytes], verification: Verification
) -> dict[str, bytes]:
    files, faults = {}, []
    for name, sealed in seal.imprint.digests.items():
        what = f"the {'attached result' if name == CALCULATION else 'input'} {excerpt(name)}"
        if seal.attached_as[name] not in attachments:
            faults.append(f"{what} is missing")
            continue
        files[name] = attachments[seal.attached_as[name]]
        if digest(files[name]) != sealed:
            faults.append(f"{what} was changed: its SHA-256 is not the sealed one")
    added = attachments.keys() - {SEAL, *seal.attached_as.values()}
    faults += [f"the attachment {excerpt(name)} was added" for name in sorted(added)]
    verification.record(faults, f"the {len(files)} attached files have their sealed SHA-256")
    return files


def _recompute(
    seal: Seal, files: dict[str, bytes], verification: Verification
) -> Calculation[Any] | None:
    if len(files) < len(seal.imprint.digests):
        return None
    inputs = Inputs({name: content for name, content in files.items() if name != CALCULATION})
    try:
        calculation = recalculate(seal.kind, inputs)
    except InputError as error:
        verification.faults.append(f"the attached input cannot be recomputed: {error}")
        return None
    try:
        attached = dict(json.loads(files[CALCULATION]))
    except (ValueError, TypeError, RecursionError):
        attached = {}
    fresh = json.loads(json.dumps(calculation.to_json()))
    differences = _differences(attached, fresh, exact=True)
    if differences and _other_versions(seal):
        differences = _differences(lasting(attached), lasting(fresh), exact=False)
        verification.not_compared.append(
            "the steps and the wording: this version sets them out differently"
        )
    faults = [f"result {difference}" for difference in differences]
    verification.record(faults, "the results agree with a new calculation from the inputs")
    verification.design_fails = not all(check.passed for check in calculation.checks)
    if not calculation.audited:
        verification.faults.append("the second route does not confirm the calculation")
    return calculation


def _differences(attached: Any, fresh: Any, *, exact: bool) -> list[str]:
    found = value_differences(attached, fresh, "", exact=exact)
    return list(islice(found, _MOST_DIFFERENCES + 1))


def _other_versions(seal: Seal) -> str:
    return ", ".join(
        f"{name} {excerpt(seal.environment.get(name, 'unknown'), 30)} (here {version})"
        for name, version in environment().items()
        if seal.environment.get(name) != version
    )


def _check_layout(
    seal: Seal, calculation: Calculation[Any], pages: list[str], verification: Verification
) -> None:
    with archival(compose(calculation, seal.imprint)) as pdf:
        faults = list(page_differences(fingerprints(pdf), pages))
    if faults and (versions := _other_versions(seal)):
        verification.confirmed.append(f"the {len(pages)} page(s) are as they were sealed")
        verification.not_compared.append(
            f"the pages with a new layout: the report was made with {versions}"
        )
    else:
        verification.record(faults, f"the {len(pages)} page(s) are those a new layout gives")
