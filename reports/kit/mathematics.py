"""Equations as typeset lines that keep within a width."""

from collections.abc import Sequence

from charts.lettering import Lettering, compose, join, math, plain, symbol
from nomo.expression.tree import Binary, Call, Name, Negative, Node, Number, as_printed, walk
from nomo.expression.typeset import Plain, Tex

SIZE = 10.5

_GAP = 1.3
_LEAST_SCALE = 0.86
# An expression with more parts than this is not worth trying on one line.
_MOST_PARTS = 90
_SIGNS = {"+": "+", "-": "−", "*": "·", "/": "/"}


def sign(character: str) -> Lettering:
    return plain(character, SIZE, "math")


def pieces(node: Node, tex: Tex, width: float) -> list[Lettering]:
    """The expression in one piece if it fits, else in several that may stand on new lines."""
    node = as_printed(node)
    if isinstance(node, Name):
        return [symbol(tex.printed.get(node.name, node.name), SIZE)]
    if isinstance(node, Number) or sum(1 for _ in walk(node)) <= _MOST_PARTS:
        whole = math(tex.write(node), SIZE)
        if whole.width * _LEAST_SCALE <= width or isinstance(node, Number):
            return [whole.scaled(min(1.0, width / whole.width))]
    return _broken(node, tex, max(width - 9, 25))


def _broken(node: Node, tex: Tex, width: float) -> list[Lettering]:
    def operand(inner: Node, loose: str) -> list[Lettering]:
        parts = pieces(inner, tex, width)
        binds_less = isinstance(inner, Binary) and inner.operator in loose
        return _bracketed(parts) if binds_less or isinstance(inner, Negative) else parts

    match node:
        case Binary("^", base, exponent):
            return _raised(_bracketed(pieces(base, tex, width)), exponent, tex)
        case Call("sqrt", argument):
            half = Binary("/", Number("1"), Number("2"))
            return _raised(_bracketed(pieces(argument, tex, width)), half, tex)
        case Call(function, argument):
            name = math(tex.write(Call(function, Name("x"))).partition(r"\,")[0], SIZE)
            return led_by(name, _bracketed(pieces(argument, tex, width)), 0.4)
        case Negative(inner):
            return led_by(sign("−"), operand(inner, "+-"), 0)
        case Binary(operator, left, right):
            first = operand(left, "+-") if operator in "*/" else pieces(left, tex, width + 9)
            loose = {"+": "", "-": "+-", "*": "+-", "/": "+-*/"}[operator]
            return first + led_by(sign(_SIGNS[operator]), operand(right, loose))
    raise AssertionError("names and numbers are never broken")


def led_by(lead: Lettering, parts: list[Lettering], gap: float = _GAP) -> list[Lettering]:
    return [join([lead, parts[0]], gap), *parts[1:]]


def _bracketed(parts: list[Lettering]) -> list[Lettering]:
    parts = led_by(sign("["), parts, 0.3)
    return [*parts[:-1], join([parts[-1], sign("]")], 0.3)]


def _raised(parts: list[Lettering], exponent: Node, tex: Tex) -> list[Lettering]:
    index = plain(Plain(tex.language, tex.printed).write(exponent), 0.7 * SIZE, "math")
    return [*parts[:-1], compose([(parts[-1], 0, 0), (index, parts[-1].width + 0.2, 1.7)])]


def chain(sides: Sequence[list[Lettering]], width: float) -> list[Lettering]:
    """a = b = c in as few lines as fit; each further line has its = under the first."""
    first, *others = sides
    lines = _filled(first, 0, width)
    indent = lines[0].width + _GAP if len(lines) == 1 and lines[0].width < width / 5 else 4.0
    for side in others:
        parts = led_by(sign("="), side)
        if len(parts) == 1 and lines[-1].width + _GAP + parts[0].width <= width:
            lines[-1] = join([lines[-1], parts[0]], _GAP)
        elif len(lines) == 1 and lines[0].width < indent:
            lines = _filled(led_by(lines[0], parts), 0, width, indent + 4)
        else:
            lines += _filled(parts, indent, width, indent + 4)
    return lines


def _filled(
    parts: list[Lettering], indent: float, width: float, hanging: float = 4.0
) -> list[Lettering]:
    lines = [compose([(parts[0], indent, 0)])]
    for part in parts[1:]:
        if lines[-1].width + _GAP + part.width <= width:
            lines[-1] = join([lines[-1], part], _GAP)
        else:
            lines.append(compose([(part, hanging, 0)]))
    return [line.scaled(min(1.0, width / line.width)) for line in lines]
