"""Values for any formula of the catalogue, drawn from its symbols' usual ranges."""

import zlib

import numpy as np

from nomo.catalogue import entries
from nomo.formula.formula import Formula

FORMULAS = [entry for entry in entries() if isinstance(entry, Formula)]


def by_id(entry):
    return entry.id


def solved_cases(formula, count, sections=1):
    """Arrays of all inputs in SI, the first unknown computed from the others."""
    chance, first = np.random.default_rng(zlib.crc32(formula.id.encode())), formula.unknowns[0]
    values = {}
    for name in formula.needs(first):
        symbol = formula.symbol[name]
        low, high = symbol.si_usual
        share = chance.uniform(size=(count, sections) if symbol.listed else count)
        values[name] = low * (high / low) ** share if low > 0 else low + (high - low) * share
    values[first] = np.broadcast_to(formula.value(**values), count)
    return {name: column[np.isfinite(values[first])] for name, column in values.items()}
