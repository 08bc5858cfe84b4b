"""A whitelist parser for equations. Nothing typed is ever handed to `eval` or `sympify`."""

import math
import re
from dataclasses import dataclass
from typing import cast

from nomo.errors import InputError, excerpt, suggestion
from nomo.expression.evaluate import evaluate
from nomo.expression.tree import (
    FUNCTIONS,
    Binary,
    Call,
    Condition,
    Equation,
    Name,
    Negative,
    Node,
    Number,
    Operator,
    Relation,
    names,
    walk,
)

MAX_LENGTH = 1000
MAX_TOKENS = 300
MAX_DEPTH = 30
MAX_POWER = 100

_TOKEN = re.compile(
    r"""\s*(?:
      (?P<number>(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?)(?:\[(?P<unit>[^\]]*)\])?
    | (?P<name>[^\W\d_][^\W²³]*)
    | (?P<sign><=|>=|\*\*|[-+*/^()=<>²³−·×])
    )""",
    re.VERBOSE,
)
_SAME_AS = {"**": "^", "−": "-", "·": "*", "×": "*", "π": "pi", "log10": "lg"}


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    column: int
    unit: str = ""


def parse_equation(text: str) -> Equation:
    parser = _Parser(text)
    left = parser.side()
    parser.expect("=")
    right = parser.side()
    parser.expect("")
    return Equation(left, right)


def parse_expression(text: str) -> Node:
    parser = _Parser(text)
    node = parser.side()
    parser.expect("")
    return node


def parse_condition(text: str) -> Condition:
    parser = _Parser(text)
    terms, relations = [parser.side()], []
    while relation := parser.take("<", "<=", ">", ">="):
        relations.append(cast(Relation, relation))
        terms.append(parser.side())
    parser.expect("" if relations else "<")
    return Condition(tuple(terms), tuple(relations))


class _Parser:
    def __init__(self, text: str) -> None:
        self.place = f'equation "{excerpt(text)}"'
        if len(text) > MAX_LENGTH:
            raise InputError(f"is longer than the limit of {MAX_LENGTH} characters", self.place)
        self.tokens = self._split(text.rstrip())
        if len(self.tokens) > MAX_TOKENS:
            raise InputError(f"has more than the limit of {MAX_TOKENS} parts", self.place)
        self.position = 0
        self.depth = 0

    def _split(self, text: str) -> list[_Token]:
        tokens, start = [], 0
        while start < len(text):
            if not (match := _TOKEN.match(text, start)):
                column = len(text) - len(text[start:].lstrip())
                raise self._error(f'"{excerpt(text[column])}" has no meaning here', column)
            kind = next(kind for kind in ("number", "name", "sign") if match[kind])
            word, column = match[kind], match.start(kind)
            if word in ("²", "³"):
                power = "2" if word == "²" else "3"
                tokens += [_Token("sign", "^", column), _Token("number", power, column)]
            else:
                tokens.append(_Token(kind, _SAME_AS.get(word, word), column, match["unit"] or ""))
            start = match.end()
        return [*tokens, _Token("end", "", len(text))]

    def _error(self, cause: str, column: int) -> InputError:
        return InputError(cause, f"{self.place}, character {column + 1}")

    def take(self, *signs: str) -> str:
        token = self.tokens[self.position]
        if token.kind == "sign" and token.text in signs:
            self.position += 1
            return token.text
        return ""

    def expect(self, sign: str) -> None:
        token = self.tokens[self.position]
        if self.take(sign) or (not sign and token.kind == "end"):
            return
        if token.kind in ("number", "name") or token.text == "(":
            raise self._error(
                f'an operator such as * is missing before "{token.text}"', token.column
            )
        cause = f'"{sign}" is missing' if sign else f'"{token.text}" is one too many'
        raise self._error(cause, token.column)

    def side(self) -> Node:
        node = self._sum()
        for part in walk(node):
            if not names(part) and not math.isfinite(evaluate(part, {})):
                raise InputError("holds a constant that is no finite real number", self.place)
        if _highest_power(node) > MAX_POWER:
            raise InputError(f"holds a power beyond the limit of {MAX_POWER}", self.place)
        return node

    def _sum(self) -> Node:
        node = self._product()
        while operator := self.take("+", "-"):
            node = Binary(cast(Operator, operator), node, self._product())
        return node

    def _product(self) -> Node:
        node = self._signed()
        while operator := self.take("*", "/"):
            node = Binary(cast(Operator, operator), node, self._signed())
        return node

    def _signed(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError(f"is nested deeper than the limit of {MAX_DEPTH}", self.place)
        if sign := self.take("-", "+"):
            node = Negative(self._signed()) if sign == "-" else self._signed()
        else:
            node = self._atom()
            if self.take("^"):
                node = Binary("^", node, self._signed())
        self.depth -= 1
        return node

    def _atom(self) -> Node:
        token = self.tokens[self.position]
        if self.take("("):
            return self._bracketed()
        if token.kind not in ("number", "name"):
            raise self._error("a number, a name or a bracket is missing", token.column)
        self.position += 1
        if token.kind == "number":
            return Number(token.text.replace(",", "."), token.unit)
        if not self.take("("):
            if token.text in FUNCTIONS:
                raise self._error(f"write {token.text}(...) with brackets", token.column)
            return Name(token.text)
        if token.text == "log":
            raise self._error('"log" is ambiguous; write lg (base 10) or ln', token.column)
        if token.text not in FUNCTIONS:
            hint = suggestion(token.text, FUNCTIONS).en
            raise self._error(f'unknown function "{token.text}"{hint}', token.column)
        return Call(token.text, self._bracketed())

    def _bracketed(self) -> Node:
        node = self._sum()
        self.expect(")")
        return node


def _highest_power(node: Node) -> float:
    match node:
        case Binary("^", base, exponent) if not names(exponent):
            return max(1.0, abs(float(evaluate(exponent, {})))) * _highest_power(base)
        case Binary(_, left, right):
            return max(_highest_power(left), _highest_power(right))
        case Negative(operand) | Call(_, operand):
            return _highest_power(operand)
    return 1.0
