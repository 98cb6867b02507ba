"""Formulas typed by users, parsed into expression trees. Nothing is ever executed."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal

from reportgen import limits
from reportgen.calc.expr import (
    PI,
    Binary,
    Call,
    Condition,
    Expr,
    Negative,
    Number,
    Variable,
    children,
    map_leaves,
)
from reportgen.calc.functions import FUNCTIONS
from reportgen.calc.rounding import ALL_DIGITS, rounded
from reportgen.calc.units import ONE, Unit, unit_of
from reportgen.errors import InputError, did_you_mean

NAME = re.compile(r"[^\W\d_⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,4})?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\[[^\]]*\]|\*\*|[<>=!]=|\S")
_SPELLINGS = {"**": "^", "·": "*", "×": "*", "⋅": "*", "−": "-", "–": "-", ";": ","}
_SPELLINGS |= {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_RELATIONS = ("<", "≤", ">", "≥", "=", "≠")
_SYNONYMS = {"log10": "lg", "tg": "tan", "sen": "sin", "arctg": "atan", "arcsen": "asin"}
_SYNONYMS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}
_CONSTANTS: dict[str, Expr] = {"pi": PI, "π": PI}

ReadUnit = Callable[[str], Unit]


def parse_formula(text: str, read_unit: ReadUnit = unit_of) -> Expr:
    """Names come back as Variables; `bind` gives them their values."""
    parser = _Parser(text, read_unit)
    expr = parser.sum()
    parser.finish()
    return expr


def parse_conditions(text: str, read_unit: ReadUnit = unit_of) -> list[Condition]:
    """`a < b`, `a < b <= c`, or several joined by `and`."""
    parser = _Parser(text, read_unit)
    conditions = parser.comparisons()
    while parser.take("and"):
        conditions += parser.comparisons()
    parser.finish()
    return conditions


def bind(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    def bound(leaf: Expr) -> Expr:
        if not isinstance(leaf, Variable):
            return leaf
        if (value := values.get(leaf.symbol, _CONSTANTS.get(leaf.symbol))) is None:
            remedy = "Write exp(x) for a power of e." if leaf.symbol == "e" else ""
            raise InputError(
                f'"{leaf.symbol}" is not a given or an earlier step that applies.',
                remedy or did_you_mean(leaf.symbol, [*values, "pi"]),
            )
        return value

    return map_leaves(expr, bound)


def bind_condition(condition: Condition, values: Mapping[str, Expr]) -> Condition:
    return Condition(
        bind(condition.left, values), condition.relation, bind(condition.right, values)
    )


class _Parser:
    def __init__(self, text: str, read_unit: ReadUnit) -> None:
        if len(text) > limits.FORMULA_LENGTH:
            problem = f"The formula is over {limits.FORMULA_LENGTH:,} characters long."
            raise InputError(problem, "Split it into steps.")
        if comma := re.search(r"(?<![\w.])[0-9]+,[0-9]+", re.sub(r"\[.*?\]", "", text)):
            raise InputError(
                f'"{comma[0]}" can be one number or two.',
                "In a formula, write decimals with a point, and a space after a separating comma.",
            )
        text = text.replace("²", "^2").replace("³", "^3")
        self._tokens = [_SPELLINGS.get(token, token) for token in _TOKEN.findall(text)][::-1]
        self._read_unit = read_unit
        self._nesting = 0

    def take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens and self._tokens[-1] in wanted else ""

    def finish(self) -> None:
        if self._tokens:
            raise self._unexpected("an operator")

    def comparisons(self) -> list[Condition]:
        left, conditions = self.sum(), []
        while relation := self.take(*_RELATIONS):
            conditions.append(Condition(left, relation, right := self.sum()))
            left = right
        if not conditions:
            raise self._unexpected("a comparison such as <=")
        return conditions

    def sum(self) -> Expr:
        expr = self._product()
        while operator := self.take("+", "-"):
            expr = Binary(operator, expr, self._product())
        if _is_deeper(expr, limits.FORMULA_DEPTH):
            raise self._too_deep()
        return expr

    def _product(self) -> Expr:
        expr = self._signed()
        while operator := self.take("*", "/"):
            expr = Binary(operator, expr, self._signed())
        return expr

    def _signed(self) -> Expr:
        with self._nested():
            if sign := self.take("-", "+"):
                return Negative(self._signed()) if sign == "-" else self._signed()
            base = self._operand()
            return Binary("^", base, self._signed()) if self.take("^") else base

    def _operand(self) -> Expr:
        if self.take("("):
            return self._closed(self.sum())
        token = self._tokens[-1] if self._tokens else ""
        if _NUMBER.fullmatch(token):
            return self._number(self._tokens.pop())
        if not NAME.fullmatch(token):
            raise self._unexpected("a number, a name or a bracket")
        self._tokens.pop()
        return self._call(token) if self.take("(") else Variable(token)

    def _number(self, digits: str) -> Number:
        if Decimal(digits) and not 1 / limits.MAGNITUDE < Decimal(digits) < limits.MAGNITUDE:
            raise InputError(f"{digits[:30]} is out of range.", "Use other units.")
        unit = unit_of("deg") if self.take("°") else ONE
        if self._tokens and re.fullmatch(r"\[.*\]", self._tokens[-1]):
            unit = self._read_unit(self._tokens.pop()[1:-1])
        return Number(rounded(float(digits), ALL_DIGITS), unit)

    def _call(self, written: str) -> Expr:
        name = _SYNONYMS.get(written, written)
        if name == "log":
            raise InputError("log has no agreed base.", "Write ln, or lg for base 10.")
        if name not in FUNCTIONS:
            remedy = f"To multiply, write {written} * (…). {did_you_mean(name, FUNCTIONS)}"
            raise InputError(f'There is no function "{written}".', remedy)
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        if (len(arguments) > 1) != FUNCTIONS[name].takes_many:
            count = "two values or more" if FUNCTIONS[name].takes_many else "one value"
            raise InputError(f"{written} takes {count}.", "Check the commas.")
        return self._closed(Call(name, tuple(arguments)))

    def _closed(self, expr: Expr) -> Expr:
        if not self.take(")"):
            raise self._unexpected('an operator or ")"')
        return expr

    @contextmanager
    def _nested(self) -> Iterator[None]:
        self._nesting += 1
        if self._nesting > limits.FORMULA_DEPTH:
            raise self._too_deep()
        yield
        self._nesting -= 1

    def _too_deep(self) -> InputError:
        problem = f"The formula is nested over {limits.FORMULA_DEPTH} operations deep."
        return InputError(problem, "Split it into steps.")

    def _unexpected(self, wanted: str) -> InputError:
        found = f'has "{self._tokens[-1][:30]}"' if self._tokens else "ends"
        return InputError(
            f"The formula {found} where {wanted} should be.",
            "Write * for every product, and a unit in square brackets: 2 * r + 5 [mm].",
        )


def _is_deeper(expr: Expr, depth: int) -> bool:
    return depth == 0 or any(_is_deeper(child, depth - 1) for child in children(expr))
