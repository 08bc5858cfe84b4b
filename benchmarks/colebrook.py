"""Colebrook's friction factor at a million points, beside fluids."""

import os

import numpy as np

from benchmarks.harness import Row, fastest
from nomo import colebrook

POINTS = 1_000_000
_WORK = "`nomo.colebrook`, 1,000,000 points"


def measure() -> list[Row]:
    # fluids' cache of compiled code needs IPython; the peer is timed warm in any case.
    os.environ["NUMBA_FUNCTION_CACHE_SIZE"] = "0"
    import fluids.numba_vectorized
    import fluids.vectorized

    chance = np.random.default_rng(0)
    reynolds, roughness = (
        10 ** chance.uniform(3.4, 9, POINTS),
        10 ** chance.uniform(-7, -1.3, POINTS),
    )
    full_precision = np.zeros(POINTS, dtype=bool)

    def ours() -> object:
        return colebrook(reynolds, roughness)

    def compiled() -> object:
        return fluids.numba_vectorized.Clamond(reynolds, roughness, full_precision)

    # This also compiles the peer. It writes the equation with 3.7, not 3.71.
    np.testing.assert_allclose(colebrook(reynolds, roughness * 3.71 / 3.7), compiled(), rtol=1e-12)
    own, numba = fastest(ours, compiled, rounds=15)
    (looped,) = fastest(lambda: fluids.vectorized.Clamond(reynolds, roughness), rounds=2)
    return [
        Row(_WORK, own, "`fluids.numba_vectorized.Clamond`, warm", numba, target=1),
        Row(_WORK, own, "`fluids.vectorized.Clamond`", looped, target=1 / 30),
    ]
