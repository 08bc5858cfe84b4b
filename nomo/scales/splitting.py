"""An expression split into parts of one variable each, as far as its written form shows them."""

from collections.abc import Callable, Iterator
from functools import reduce

from nomo.expression.evaluate import evaluate
from nomo.expression.tree import Binary, Call, Name, Negative, Node, Number, Operator, names

Parts = list[Node]

_ONE = Number("1")
_INVERSES = {"exp": "ln", "ln": "exp"} | {
    function: inverse
    for plain in ("sin", "cos", "tan", "sind", "cosd", "tand")
    for function, inverse in ((plain, "a" + plain), ("a" + plain, plain))
}


def variables(node: Node) -> frozenset[str]:
    return frozenset(names(node))


def summands(node: Node) -> Parts:
    """Parts whose sum is the expression. The logarithm of a product counts as a sum."""
    if len(variables(node)) < 2:
        return [node]
    match node:
        case Binary("+", left, right):
            return summands(left) + summands(right)
        case Binary("-", left, right):
            return summands(left) + summands(Negative(right))
        case Negative(operand):
            return [Negative(part) for part in summands(operand)]
        case Binary("*" | "/" as operator, left, right) if not variables(right):
            return [Binary(operator, part, right) for part in summands(left)]
        case Binary("*", left, right) if not variables(left):
            return [Binary("*", left, part) for part in summands(right)]
        case Call("ln" | "lg" as function, argument) if len(parts := factors(argument)) > 1:
            return [Call(function, Call("abs", part)) for part in parts]
    return [node]


def factors(node: Node) -> Parts:
    """Parts whose product is the expression. Roots and powers of a product count as products."""
    if len(variables(node)) < 2:
        return [node]
    match node:
        case Binary("*", left, right):
            return factors(left) + factors(right)
        case Binary("/", left, right):
            return factors(left) + [Binary("/", _ONE, part) for part in factors(right)]
        case Negative(operand):
            return [Negative(_ONE), *factors(operand)]
        case Call("abs", argument):
            return [Call("abs", part) for part in factors(argument)]
        case Call("sqrt", argument):
            return [Call("sqrt", Call("abs", part)) for part in factors(argument)]
        case Call("exp", argument):
            return [Call("exp", part) for part in summands(argument)]
        case Binary("^", base, exponent) if not variables(exponent):
            whole = float(evaluate(exponent, {})).is_integer()
            return [Binary("^", p if whole else Call("abs", p), exponent) for p in factors(base)]
        case Binary("^", base, exponent) if not variables(base):
            return [Binary("^", base, part) for part in summands(exponent)]
    return [node]


def gathered(parts: Parts, operator: Operator) -> Parts:
    """The parts joined where they hold the same variables; constants join the first of them."""
    groups: dict[frozenset[str], Parts] = {}
    for part in parts:
        groups.setdefault(variables(part), []).append(part)
    if len(groups) > 1 and (constants := groups.pop(frozenset(), None)):
        min(groups.items(), key=lambda group: len(group[0]))[1].extend(constants)
    return [reduce(lambda a, b: Binary(operator, a, b), group) for group in groups.values()]


def isolations(subject: Node, other: Node) -> Iterator[tuple[Node, Node]]:
    """Every rearrangement of `subject = other` that leaves one part of the subject on its own.

    Roots and arc functions have more branches than are tried, so check what you take from here.
    """
    yield subject, other
    if len(variables(subject)) < 2:
        return
    match subject:
        case Binary("^", base, exponent) if variables(base) and variables(exponent):
            yield Call("ln", other), Binary("*", exponent, Call("ln", base))
    for part, undo in _undoings(subject):
        if variables(part):
            yield from isolations(part, undo(other))


def _undoings(node: Node) -> list[tuple[Node, Callable[[Node], Node]]]:
    match node:
        case Negative(operand):
            return [(operand, Negative)]
        case Binary("+", a, b):
            return [(a, lambda r: Binary("-", r, b)), (b, lambda r: Binary("-", r, a))]
        case Binary("-", a, b):
            return [(a, lambda r: Binary("+", r, b)), (b, lambda r: Binary("-", a, r))]
        case Binary("*", a, b):
            return [(a, lambda r: Binary("/", r, b)), (b, lambda r: Binary("/", r, a))]
        case Binary("/", a, b):
            return [(a, lambda r: Binary("*", r, b)), (b, lambda r: Binary("/", a, r))]
        case Binary("^", a, Number("2")):
            return [(a, lambda r: Call("sqrt", r)), (a, lambda r: Negative(Call("sqrt", r)))]
        case Binary("^", a, b):
            return [
                (a, lambda r: Binary("^", r, Binary("/", _ONE, b))),
                (b, lambda r: Binary("/", Call("ln", r), Call("ln", a))),
            ]
        case Call("sqrt", argument):
            return [(argument, lambda r: Binary("^", r, Number("2")))]
        case Call("lg", argument):
            return [(argument, lambda r: Binary("^", Number("10"), r))]
        case Call("abs", argument):
            return [(argument, lambda r: r)]
        case Call(function, argument) if function in _INVERSES:
            return [(argument, lambda r: Call(_INVERSES[function], r))]
    return []


def replaced(node: Node, replacement: Callable[[Node], Node | None]) -> Node:
    """The expression with every outermost part replaced for which there is a replacement."""
    if (new := replacement(node)) is not None:
        return new
    match node:
        case Negative(operand):
            return Negative(replaced(operand, replacement))
        case Call(function, argument):
            return Call(function, replaced(argument, replacement))
        case Binary(operator, left, right):
            return Binary(operator, replaced(left, replacement), replaced(right, replacement))
        case Name() | Number():
            return node
