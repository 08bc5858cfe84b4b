"""Where two calculations, or two runs of pages, differ."""

import math
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any

from nomo.errors import excerpt

# Far below any printed digit, and above what another processor or solver changes.
_RELATIVE = 1e-9
_ABSOLUTE = 1e-12
# What rounding leaves of a force or a pressure that is really zero.
_NOUGHT = 1e-8
# Another version may end an iteration elsewhere.
_BETWEEN_VERSIONS = 1e-6
_RESIDUALS_WITHIN = 1e-7


def lasting(calculation: dict[str, Any]) -> dict[str, Any]:
    """What every version computes alike. Wording and the choice of steps may improve."""
    kept = {key: calculation.get(key) for key in ("kind", "passed")}
    # The audit is of the catalogue itself, which grows.
    if kept["kind"] == "audit":
        return kept
    results, checks = calculation.get("results"), calculation.get("checks")
    if isinstance(results, dict):
        results = {key: value for key, value in results.items() if key != "warnings"}
    if isinstance(checks, list) and all(isinstance(check, dict) for check in checks):
        checks = _by_name(checks)
    return {**kept, "results": results, "checks": checks}


def _by_name(checks: list[dict[str, Any]]) -> dict[str, Any]:
    """A penstock repeats a check's name for every section that fails it."""
    named: dict[str, list[dict[str, Any]]] = {}
    for check in checks:
        outcome = {key: check.get(key) for key in ("passed", "value", "limit")}
        named.setdefault(str(check.get("name")), []).append(outcome)
    return {name: each if len(each) > 1 else each[0] for name, each in named.items()}


def value_differences(
    attached: Any, fresh: Any, path: str, *, exact: bool, beside: float = 0.0
) -> Iterator[str]:
    """Unless `exact`, the fresh one may have further keys: later versions add to the JSON.

    `beside` is the largest component of the vector that a number belongs to.
    """
    if isinstance(attached, dict) and isinstance(fresh, dict):
        for key in dict.fromkeys([*attached, *(fresh if exact else ())]):
            place = f"{path}.{excerpt(key)}".removeprefix(".")
            yield from value_differences(attached.get(key), fresh.get(key), place, exact=exact)
    elif isinstance(attached, list) and isinstance(fresh, list):
        if len(attached) != len(fresh):
            yield f"{path} has {len(attached)} entries, recomputed {len(fresh)}"
            return
        beside = max((abs(each) for each in fresh if isinstance(each, float)), default=0.0)
        for index, (one, other) in enumerate(zip(attached, fresh, strict=True)):
            yield from value_differences(one, other, f"{path}[{index}]", exact=exact, beside=beside)
    elif not _agree(attached, fresh, path, _RELATIVE if exact else _BETWEEN_VERSIONS, beside):
        yield f"{path} is {_quoted(attached)}, recomputed {_quoted(fresh)}"


def _agree(attached: Any, fresh: Any, path: str, relative: float, beside: float) -> bool:
    if type(attached) not in (int, float) or type(fresh) not in (int, float):
        return type(attached) is type(fresh) and attached == fresh
    absolute = _RESIDUALS_WITHIN if path.endswith(".residual") else _ABSOLUTE * (1 + beside)
    if abs(attached) < _NOUGHT and abs(fresh) < _NOUGHT:
        return True
    try:
        return math.isclose(attached, fresh, rel_tol=relative, abs_tol=absolute)
    except OverflowError:
        return False


def _quoted(value: Any) -> str:
    return "absent" if value is None else excerpt(str(value))


def page_differences(expected: Sequence[str], found: Sequence[str]) -> Iterator[str]:
    """Pages are named by the number they should have."""
    matcher = SequenceMatcher(a=expected, b=found, autojunk=False)
    for action, start, end, found_start, found_end in matcher.get_opcodes():
        if action == "equal":
            continue
        paired = min(end - start, found_end - found_start)
        for index in range(start, end):
            fate = "was changed" if index < start + paired else "is missing"
            yield f"page {index + 1} {'was moved' if expected[index] in found else fate}"
        for index in range(found_start + paired, found_end):
            if found[index] not in expected or found.count(found[index]) > 1:
                yield f"the page at position {index + 1} was added"
