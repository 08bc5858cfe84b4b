"""Which derivation belongs to which formula. They stand in the package `subjects`."""

import importlib
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache

from nomo.derivation import subjects
from nomo.derivation.compare import compare, printed_value
from nomo.derivation.record import Constant, Derivation
from nomo.derivation.steps import Line, Steps
from nomo.formula.formula import Formula
from nomo.language import Text

Argument = Callable[[Steps], Line]


@dataclass(frozen=True)
class Recipe:
    argument: Argument
    constants: tuple[str, ...] = ()
    """The printed constants that are roundings, by their digits or their symbol."""
    explained: Mapping[str, Text] = field(default_factory=dict)
    """Why a constant is not the nearest rounding."""

    def carried_out(self, formula: Formula) -> Derivation:
        steps = Steps(formula)
        derived, mismatch = compare(formula, self.argument(steps).equation, self.constants)
        constants = tuple(
            Constant(printed_value(formula, name), value, self.explained.get(name))
            for name, value in zip(self.constants, derived, strict=True)
        )
        return Derivation(formula, tuple(steps.moves), steps.printed, constants, mismatch)


_RECIPES: dict[str, Recipe] = {}


def derives(
    formula: Formula, *constants: str, explained: Mapping[str, Text] | None = None
) -> Callable[[Argument], Argument]:
    """Marks a function as the derivation of a formula; its last line is compared with that."""

    def register(argument: Argument) -> Argument:
        _RECIPES[formula.id] = Recipe(argument, (*constants, *(explained or ())), explained or {})
        return argument

    return register


def recipe_of(formula: Formula) -> Recipe:
    for module in pkgutil.iter_modules(subjects.__path__, f"{subjects.__name__}."):
        importlib.import_module(module.name)
    return _RECIPES[formula.id]


@cache
def derive(formula: Formula) -> Derivation:
    """The derivation of a formula whose nature is "derived"."""
    return recipe_of(formula).carried_out(formula)
