"""Reads one side of a check's formula, puts its numbers in, and works it out."""

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
    "ln": math.log,
    "log": math.log10,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}
_POWERS = {"²": 2, "³": 3, "⁴": 4}
_NUMBER = r"\d+(?:\.\d+)?"
_CLOSING = {"(": ")", "[": "]", "|": "|"}


class Term(NamedTuple):
    text: str
    """Plain, as formulas are, with numbers in place of symbols."""
    value: float


class UnreadableError(Exception):
    """The text is words, or has a symbol with no value."""


class Expression:
    """Products need no sign, and bind as division does: a / b c is (a / b) c."""

    def __init__(self, text: str, known: Mapping[str, Term]) -> None:
        names = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
        symbol = rf"(?:{names})(?![A-Za-z0-9_']|,\w)|" if known else ""
        self._tokens = re.findall(rf"{symbol}{_NUMBER}|[A-Za-z][A-Za-z0-9_']*|\S", text)
        self._known, self._at, self._in_bars = known, 0, False
        self.source = text
        self.symbols: list[str] = []
        try:
            self.term = self._sum()
        except (ArithmeticError, ValueError, TypeError):
            raise UnreadableError from None
        self.is_whole = self._at == len(self._tokens)
        """False if words follow it."""
        self.is_lone = self._at == 1

    def _next(self) -> str:
        return self._tokens[self._at] if self._at < len(self._tokens) else ""

    def _take(self, wanted: str | None = None) -> str:
        token = self._next()
        if not token or wanted not in (None, token):
            raise UnreadableError
        self._at += 1
        return token

    def _sum(self) -> Term:
        if self._next() == "-":
            self._take()
            text, value = self._product()
            text, value = f"−{text}", -value
        else:
            text, value = self._product()
        while self._next() in ("+", "-"):
            sign, term = self._take(), self._product()
            text = f"{text} {sign} {term.text}"
            value += term.value if sign == "+" else -term.value
        return Term(text, value)

    def _product(self) -> Term:
        text, value = self._power()
        while (sign := self._next()) in ("/", "*", "×") or self._starts_factor(sign):
            self._at += sign in ("/", "*", "×")
            term = self._power()
            text = f"{text} {'/' if sign == '/' else '×'} {term.text}"
            value = value / term.value if sign == "/" else value * term.value
        return Term(text, value)

    def _starts_factor(self, token: str) -> bool:
        if token == "|":
            return not self._in_bars
        is_named = token in self._known or token in _FUNCTIONS or token == "pi"
        return is_named or token in _CLOSING or bool(re.fullmatch(_NUMBER, token))

    def _power(self) -> Term:
        text, value = self._atom()
        if self._next() not in (*_POWERS, "^"):
            return Term(text, value)
        text, sign = f"({text})" if text.endswith(("³", "⁶")) else text, self._take()
        if sign in _POWERS:
            return Term(text + sign, value ** _POWERS[sign])
        exponent = self._atom()
        return Term(f"{text}^{exponent.text}", math.pow(value, exponent.value))

    def _atom(self) -> Term:
        token = self._take()
        if token in self._known:
            self.symbols.append(token)
            return self._known[token]
        if token == "pi":
            return Term(token, math.pi)
        if token in _FUNCTIONS:
            return self._call(token)
        if token not in _CLOSING:
            return Term(token, float(token))
        outside, self._in_bars = self._in_bars, token == "|"
        text, value = self._sum()
        self._in_bars = outside
        return Term(
            token + text + self._take(_CLOSING[token]), abs(value) if token == "|" else value
        )

    def _call(self, name: str) -> Term:
        self._take("(")
        terms = [self._sum()]
        while self._next() == ",":
            self._take()
            terms.append(self._sum())
        self._take(")")
        value = _FUNCTIONS[name](*(term.value for term in terms))
        return Term(f"{name}({', '.join(term.text for term in terms)})", value)
