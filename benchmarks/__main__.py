"""Run every benchmark, or those named, and print a Markdown table."""

import compileall
import importlib
import pkgutil
import sys
from pathlib import Path

from benchmarks.harness import Row


def _line(row: Row) -> str:
    verdict = "" if row.target is None else f"≤ {row.target:.3g}, "
    verdict += "" if row.target is None else "holds" if row.holds else "MISSED"
    ours, theirs = f"{row.ours:.3g} {row.unit}", f"{row.theirs:.3g} {row.unit}"
    return f"| {row.work} | {ours} | {row.peer} | {theirs} | {row.ratio:.2g} | {verdict} |"


def main(names: list[str]) -> int:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    known = [module.name for module in modules if module.name not in ("harness", "__main__")]
    if unknown := set(names) - set(known):
        sys.exit(f"no benchmark {', '.join(sorted(unknown))}; choose from {', '.join(known)}")
    # An installed package has its bytecode, as every peer here does.
    for package in ("nomo", "charts", "reports", "tui"):
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)
    print("| Work | nomo | Peer | Peer's figure | Ratio | Target |\n|---|---|---|---|---|---|")
    missed = False
    for name in names or known:
        for row in importlib.import_module(f"benchmarks.{name}").measure():
            print(_line(row), flush=True)
            missed |= not row.holds
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
