"""A network as the project file describes it, in SI. `typed` keeps each value as it was written."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from nomo.expression.evaluate import Flags, Floats

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Node:
    name: str
    elevation: float
    level: float | None
    """The fixed water level of a tank or reservoir."""
    demand: float
    position: tuple[float, float] | None
    typed: Mapping[str, str]


@dataclass(frozen=True)
class Pipe:
    name: str
    start: int
    end: int
    length: float
    diameter: float
    roughness: float
    zeta: float
    typed: Mapping[str, str]


@dataclass(frozen=True)
class Case:
    name: str
    demand_factor: float
    extra_demand: Mapping[int, float]
    min_pressure: float | None
    max_velocity: float | None
    typed: Mapping[str, str]


@dataclass(frozen=True)
class Arrays:
    """The network as arrays; `level` is NaN where the head is unknown."""

    start: Indices
    end: Indices
    length: Floats
    diameter: Floats
    roughness: Floats
    zeta: Floats
    elevation: Floats
    level: Floats

    @property
    def free(self) -> Flags:
        return np.isnan(self.level)


@dataclass(frozen=True)
class Network:
    nodes: tuple[Node, ...]
    pipes: tuple[Pipe, ...]
    cases: tuple[Case, ...]
    viscosity: float
    temperature: float | None
    max_pressure: float | None
    typed: Mapping[str, str]
    """The keys of [water] and [limits]."""

    @cached_property
    def arrays(self) -> Arrays:
        return Arrays(
            start=np.array([pipe.start for pipe in self.pipes]),
            end=np.array([pipe.end for pipe in self.pipes]),
            length=np.array([pipe.length for pipe in self.pipes]),
            diameter=np.array([pipe.diameter for pipe in self.pipes]),
            roughness=np.array([pipe.roughness for pipe in self.pipes]),
            zeta=np.array([pipe.zeta for pipe in self.pipes]),
            elevation=np.array([node.elevation for node in self.nodes]),
            level=np.array([node.level for node in self.nodes], dtype=float),
        )

    def demands(self, case: Case) -> Floats:
        demands: Floats = np.array([node.demand for node in self.nodes]) * case.demand_factor
        for index, extra in case.extra_demand.items():
            demands[index] += extra
        return demands
