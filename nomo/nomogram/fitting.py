"""Three Chebyshev curves, bent until given triples of places on them lie on straight lines.

Two of them stand outside, with their ends pinned to the corners of a unit square.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev
from scipy.optimize import least_squares

from nomo.expression.evaluate import Floats

_DEGREE = 11
_STIFFNESSES = (3e-2, 5e-3, 1e-3, 2e-4, 4e-5)
_PINS = np.array([[(0, 0), (0, 1)], [(1, 0), (1, 1)]], dtype=float)
ALONG = np.linspace(-1, 1, 25)


def curve(coefficients: Floats, places: Floats) -> Floats:
    """The points of a curve at places from −1 to 1."""
    return np.asarray(chebyshev.chebvander(places, _DEGREE) @ coefficients)


def _derivatives(positions: Floats, order: int) -> Floats:
    return np.asarray(chebyshev.chebval(positions, chebyshev.chebder(np.eye(_DEGREE + 1), order)).T)


_ENDS = chebyshev.chebvander([-1, 1], _DEGREE)
_BENDS = _derivatives(ALONG, 2)


@dataclass(frozen=True)
class _Fit:
    """Coefficients have the shape (trial, scale, degree, coordinate)."""

    values: Floats
    slopes: Floats

    def residuals(self, coefficients: Floats, stiffness: float) -> Floats:
        left, right, middle = np.moveaxis(self.values @ coefficients, 1, 0)
        ruler = right - left
        speed = np.linalg.norm(self.slopes @ coefficients[:, 2], axis=-1)
        # In units of the middle scale, or the fit would shrink that scale to a point.
        misses = cross(ruler, middle - left) / np.linalg.norm(ruler, axis=-1) / speed
        between = ((middle - left) * ruler).sum(axis=-1) / (ruler**2).sum(axis=-1)
        parts = (
            misses,
            (np.abs(between - 0.5) - 0.3).clip(0) * 0.3,
            (_ENDS @ coefficients[:, :2] - _PINS) * 3,
            _BENDS @ coefficients * stiffness,
        )
        return np.concatenate([part.reshape(len(coefficients), -1) for part in parts], axis=1)


def fits(places: Floats) -> Iterator[Floats]:
    """Ever closer fits to rows of places on the left, the right and the middle curve.

    They start from three straight lines, which may bend more and more.
    """
    fit = _Fit(np.asarray(chebyshev.chebvander(places, _DEGREE)), _derivatives(places[2], 1))
    start = np.zeros((3, _DEGREE + 1, 2))
    start[:, 0, 0], start[:, :2, 1] = (0, 1, 0.5), 0.5
    shape, flat, nudge = (-1, *start.shape), start.ravel(), 1e-7

    def residuals(flat: Floats, stiffness: float) -> Floats:
        return np.asarray(fit.residuals(flat.reshape(shape), stiffness)[0])

    def jacobian(flat: Floats, stiffness: float) -> Floats:
        nudged = fit.residuals((flat + nudge * np.eye(len(flat))).reshape(shape), stiffness)
        return np.asarray((nudged - residuals(flat, stiffness)).T / nudge)

    for stiffness in _STIFFNESSES:
        with np.errstate(all="ignore"):
            flat = least_squares(
                residuals, flat, jacobian, method="lm", ftol=1e-3, max_nfev=30, args=(stiffness,)
            ).x
        yield flat.reshape(start.shape)


def cross(first: Floats, second: Floats) -> Floats:
    return np.asarray(first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0])
