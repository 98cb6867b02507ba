"""Put numbers in a formula so that the printed arithmetic is true."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from reportgen.calc.arithmetic import Calculator
from reportgen.calc.dimensions import is_plain_zero
from reportgen.calc.evaluate import (
    empirical_calculator,
    holds,
    in_expected_units,
    natural_unit,
    relates,
    with_units,
)
from reportgen.calc.expr import (
    Condition,
    Expr,
    Number,
    Term,
    leaves,
    map_leaves,
    number,
    terms,
    unit_of_leaf,
)
from reportgen.calc.rounding import ALL_DIGITS, digits_for, rounded
from reportgen.calc.units import ONE, Unit, unit_of
from reportgen.errors import InputError

# Sets of units in which a line can be typed into a calculator as it stands.
_SYSTEMS = (
    ("rad",),
    ("m", "rad", "rad/s", "N*m"),
    ("mm", "mm**2", "mm**3", "mm**4", "rad", "rad/s", "N", "N*mm", "N/mm", "MPa", "rad/mm"),
    (
        "m",
        "m**2",
        "m**3",
        "m**4",
        "rad",
        "rad/s",
        "s",
        "kg",
        "N",
        "N*m",
        "N/m",
        "Pa",
        "W",
        "m/s",
        "rad/m",
    ),
)
_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}


def substitute(expr: Expr, result: Term, expects: Sequence[Unit] = ()) -> Expr:
    """`expr` with printable numbers, which give `result` within one unit of its last digit."""
    if expects:
        expr, calculator = in_expected_units(expr, expects), empirical_calculator(expects)
        shows_units = False
    else:
        expr, calculator, shows_units = _choose_units(expr, result)
    scale = 1.0 if calculator.bare else result.unit.scale
    printed = result.shown.value
    last_digit = 10.0 ** (printed.adjusted() + 1 - digits_for(result.value, result.digits))

    def is_true(line: Expr) -> bool:
        return abs(calculator(line) / scale - float(printed)) < 0.95 * last_digit

    return _fewest_digits(expr, shows_units, is_true)


def with_numbers(expr: Expr) -> Expr:
    """`expr` with its known values written out, for an equation that still has an unknown."""
    return _printed(expr, dict.fromkeys(terms(expr), 0), shows_units=True)


def compare(condition: Condition) -> Condition:
    """Both sides as numbers, with the relation that truly holds and the digits that show it."""
    relation = condition.relation if holds(condition) else _OPPOSITE[condition.relation]
    unit = natural_unit(condition.left, condition.right)
    sides = (condition.left, condition.right)
    for extra in range(ALL_DIGITS):
        left, right = (_side(side, unit, extra) for side in sides)
        if relates(float(left.value), relation, float(right.value)):
            break
    return Condition(left, relation, right)


def _side(side: Expr, unit: Unit, extra: int) -> Number:
    if isinstance(side, Number) and (side.unit == unit or is_plain_zero(side)):
        return side
    value = Calculator()(side) / unit.scale
    digits = digits_for(value, side.digits) if isinstance(side, Term) else digits_for(value)
    return Number(rounded(value, min(digits + extra, ALL_DIGITS)), unit)


def _choose_units(expr: Expr, result: Term) -> tuple[Expr, Calculator, bool]:
    """The operands in units that suit a calculator, and whether the line must show them."""
    for candidate in _unit_choices(expr, result.unit):
        units = [result.unit, *map(unit_of_leaf, leaves(candidate))]
        calculator = Calculator(bare=True, degrees=any(unit.is_degree for unit in units))
        with suppress(InputError):
            if math.isclose(calculator(candidate), result.value, rel_tol=1e-9):
                has_literal = any(isinstance(x, Number) and x.unit for x in leaves(expr))
                if candidate == expr and not calculator.degrees and not has_literal:
                    return candidate, calculator, False
                return candidate, Calculator(), True
    # Failing that, a line that gives the result in another unit: 0.02 for 2 %, radians for degrees.
    for system in _SYSTEMS:
        preferred = [*map(unit_of, system)]
        candidate, in_system = (_unified(each, preferred) for each in (expr, result))
        bare = Calculator(bare=True)
        with suppress(InputError):
            if math.isclose(bare(candidate), bare(in_system), rel_tol=1e-9):
                return candidate, Calculator(), True
    return _unified(expr, [result.unit]), Calculator(), True


def _unit_choices(expr: Expr, result: Unit) -> Iterator[Expr]:
    yield expr
    yield _unified(expr, [result])
    for system in _SYSTEMS:
        yield _unified(expr, [unit_of(unit) for unit in system if unit != "rad"])  # cos 20° stays
        yield _unified(expr, [unit_of(unit) for unit in system])


def _unified(expr: Expr, preferred: list[Unit]) -> Expr:
    """One unit for each kind of operand: a preferred one, or else the first that occurs."""
    units = [ONE, *preferred, *map(unit_of_leaf, leaves(expr))]

    def choose(own: Unit) -> Unit:
        return next(u for u in units if (u.dimension, u.angle) == (own.dimension, own.angle))

    return with_units(expr, choose)


def _fewest_digits(expr: Expr, shows_units: bool, is_true: Callable[[Expr], bool]) -> Expr:
    def works(extra: dict[Term, int]) -> bool:
        try:
            return is_true(_printed(expr, extra, shows_units))
        except InputError:  # rounding can carry an operand out of a function's domain
            return False

    for common in range(ALL_DIGITS):
        extra = dict.fromkeys(terms(expr), common)
        if works(extra):
            break
    for term in extra:
        while extra[term] and works({**extra, term: extra[term] - 1}):
            extra[term] -= 1
    return _printed(expr, extra, shows_units)


def _printed(expr: Expr, extra: dict[Term, int], shows_units: bool) -> Expr:
    def printed(leaf: Expr) -> Expr:
        if isinstance(leaf, Term):
            if leaf.fraction and not leaf.unit:
                return number(leaf.fraction[0]) / leaf.fraction[1]
            digits = min(digits_for(leaf.value, leaf.digits) + extra[leaf], ALL_DIGITS + 2)
            leaf = Number(rounded(leaf.value, digits), leaf.unit)
        return replace(leaf, unit=ONE) if isinstance(leaf, Number) and not shows_units else leaf

    return map_leaves(expr, printed)
