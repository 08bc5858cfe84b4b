"""What follows from which nodes the pipes join."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from nomo.expression.evaluate import Floats
from nomo.network.model import Arrays

# Against or without flow a pipe is taken only where no other way exists.
_DETOUR = 1e9


def rest_heads(arrays: Arrays) -> Floats:
    """For each node the highest fixed level it is joined to; −∞ where there is none."""
    count = len(arrays.level)
    links = csr_array((np.ones(len(arrays.start)), (arrays.start, arrays.end)), (count, count))
    parts, part = connected_components(links, directed=False)
    highest = np.full(parts, -np.inf)
    np.fmax.at(highest, part, arrays.level)
    return highest[part]


def supply_path(arrays: Arrays, flow: Floats, node: int) -> tuple[list[int], list[int]]:
    """The nodes and the pipes along which most water comes from a fixed level to a node."""
    tails, heads = np.append(arrays.start, arrays.end), np.append(arrays.end, arrays.start)
    share = np.append(flow, -flow) / max(float(np.abs(flow).max()), 1e-30)
    cost = np.tile(arrays.length, 2) / np.maximum(share, 1 / _DETOUR)
    # Of parallel pipes the cheapest comes last, and so stays.
    order = np.argsort(-cost, kind="stable").tolist()
    links = {(int(tails[link]), int(heads[link])): link for link in order}
    kept = np.array(list(links.values()))
    graph = csr_array((cost[kept], (tails[kept], heads[kept])), (len(arrays.level),) * 2)
    sources = np.flatnonzero(~arrays.free)
    before = dijkstra(graph, indices=sources, return_predecessors=True, min_only=True)[1]
    nodes, pipes = [node], []
    while (previous := int(before[nodes[-1]])) >= 0:
        pipes.append(links[previous, nodes[-1]] % len(flow))
        nodes.append(previous)
    return nodes[::-1], pipes[::-1]


def onward_path(arrays: Arrays, flow: Floats, node: int) -> tuple[list[int], list[int]]:
    """The nodes after this one and the pipes to them, following the greatest flow to its end."""
    tails = np.where(flow > 0, arrays.start, arrays.end).tolist()
    heads = np.where(flow > 0, arrays.end, arrays.start).tolist()
    by_size = np.argsort(np.abs(flow), kind="stable").tolist()
    leaving = {tails[pipe]: pipe for pipe in by_size if flow[pipe]}
    nodes, pipes = [], []
    while (pipe := leaving.pop(node, None)) is not None:
        node = heads[pipe]
        nodes.append(node)
        pipes.append(pipe)
    return nodes, pipes
