"""An expression in the order it was written.

sympy sorts terms and merges constants. A checker compares our page with the source's, so the
written form is kept, and the sympy equation is made from it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

Operator = Literal["+", "-", "*", "/", "^"]
Relation = Literal["<", "<=", ">", ">="]


@dataclass(frozen=True)
class Number:
    digits: str
    unit: str = ""


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Negative:
    operand: "Node"


@dataclass(frozen=True)
class Binary:
    operator: Operator
    left: "Node"
    right: "Node"


@dataclass(frozen=True)
class Call:
    function: str
    argument: "Node"


Node = Number | Name | Negative | Binary | Call

FUNCTIONS = (
    *("sqrt", "lg", "ln", "exp", "abs", "sum"),
    *("sin", "cos", "tan", "asin", "acos", "atan"),
    *("sind", "cosd", "tand", "asind", "acosd", "atand"),  # angles in degrees
)
PI = "pi"


@dataclass(frozen=True)
class Equation:
    left: Node
    right: Node

    def names(self) -> list[str]:
        """The variables, once each, in the order they are written."""
        return list(dict.fromkeys([*names(self.left), *names(self.right)]))


@dataclass(frozen=True)
class Condition:
    """A chain of comparisons, such as 0.1 <= v <= 3."""

    terms: tuple[Node, ...]
    relations: tuple[Relation, ...]


def walk(node: Node) -> Iterator[Node]:
    yield node
    match node:
        case Negative(operand) | Call(_, operand):
            yield from walk(operand)
        case Binary(_, left, right):
            yield from walk(left)
            yield from walk(right)


def names(node: Node) -> list[str]:
    """Every occurrence of a variable, repeats included."""
    return [part.name for part in walk(node) if isinstance(part, Name) and part.name != PI]


def substitute(node: Node, replacements: Mapping[str, Node]) -> Node:
    match node:
        case Name(name):
            return replacements.get(name, node)
        case Negative(operand):
            return Negative(substitute(operand, replacements))
        case Call(function, argument):
            return Call(function, substitute(argument, replacements))
        case Binary(operator, left, right):
            return Binary(operator, substitute(left, replacements), substitute(right, replacements))
    return node


def written_out(node: Node, lists: Mapping[str, Sequence[Node]]) -> Node:
    """Replace each sum by its terms, one for each entry of the lists."""
    match node:
        case Call("sum", term):
            count = max((len(lists[name]) for name in names(term) if name in lists), default=1)
            entries = [{n: each[i % len(each)] for n, each in lists.items()} for i in range(count)]
            return _added([substitute(term, entry) for entry in entries])
        case Negative(operand):
            return Negative(written_out(operand, lists))
        case Call(function, argument):
            return Call(function, written_out(argument, lists))
        case Binary(operator, left, right):
            return Binary(operator, written_out(left, lists), written_out(right, lists))
    return node


def _added(terms: Sequence[Node]) -> Node:
    # Halved, so that a long list stays within the depth Python can recurse to.
    if len(terms) == 1:
        return terms[0]
    half = len(terms) // 2
    return Binary("+", _added(terms[:half]), _added(terms[half:]))


def as_printed(node: Node) -> Node:
    """Drop the factors `1[unit]`, which only state a unit that the source leaves unsaid."""
    match node:
        case Binary("*" | "/", kept, Number("1", unit)) if unit:
            return as_printed(kept)
        case Binary("*", Number("1", unit), kept) if unit:
            return as_printed(kept)
        case Binary(operator, left, right):
            return Binary(operator, as_printed(left), as_printed(right))
        case Negative(operand):
            return Negative(as_printed(operand))
        case Call(function, argument):
            return Call(function, as_printed(argument))
    return node
