"""Places for the nodes of a network that has no coordinates, by multidimensional scaling."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from nomo.expression.evaluate import Floats
from nomo.network.model import Arrays

_PIVOTS = 30
_REFINED_UP_TO = 200
_ROUNDS = 150


def arrange(arrays: Arrays) -> Floats:
    """x and y for each node: long side across, the first fixed level to the upper left."""
    count = len(arrays.level)
    # Near-equal lengths leave room for every name.
    lengths = np.clip(np.sqrt(arrays.length / np.median(arrays.length)), 0.8, 1.3)
    _, once = np.unique(arrays.start * count + arrays.end, return_index=True)
    graph = csr_array((lengths[once], (arrays.start[once], arrays.end[once])), (count, count))
    source = int(np.flatnonzero(~arrays.free)[0])
    places = _from_pivots(graph, source)
    if count <= _REFINED_UP_TO:
        places = _refined(places, _distances(graph, np.arange(count)))
    places -= places.mean(axis=0)
    places = places @ np.linalg.svd(places, full_matrices=False)[2].T
    return np.asarray(places * np.where(places[source] * (-1, 1) < 0, -1, 1))


def _distances(graph: csr_array, sources: np.ndarray) -> Floats:
    """Separate parts of the network are taken to lie a little beyond each other."""
    found = dijkstra(graph, directed=False, indices=sources)
    return np.where(np.isfinite(found), found, found[np.isfinite(found)].max() + 1)


def _from_pivots(graph: csr_array, first: int) -> Floats:
    rows = [_distances(graph, np.array([first]))[0]]
    while len(rows) < min(_PIVOTS, len(rows[0])):
        farthest = np.argmax(np.min(rows, axis=0), keepdims=True)
        rows.append(_distances(graph, farthest)[0])
    squares = np.array(rows).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    axes, weights, _ = np.linalg.svd(centred, full_matrices=False)
    return np.asarray(axes[:, :2] * np.sqrt(weights[:2]))


def _refined(places: Floats, wanted: Floats) -> Floats:
    """Stress majorisation: draws the distances on paper towards those along the pipes."""
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    spread = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights, 1e-10)
    # Twin branches start on one spot; a fixed nudge parts them the same way every time.
    turn = 2.4 * np.arange(len(places))
    places = places / np.ptp(places) * wanted.max()
    places += 0.03 * np.column_stack([np.cos(turn), np.sin(turn)])
    for _ in range(_ROUNDS):
        apart = np.linalg.norm(places[:, None] - places, axis=2)
        pull = weights * wanted / np.maximum(apart, 1e-9)
        places = spread @ (pull.sum(axis=1)[:, None] * places - pull @ places)
    return np.asarray(places)
