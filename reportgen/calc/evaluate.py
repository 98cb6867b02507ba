"""Evaluate formulas and conditions, with their units checked."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from reportgen.calc.angles import require_clear_angles
from reportgen.calc.arithmetic import NOISE, Calculator
from reportgen.calc.dimensions import (
    common_dimension,
    require_unit,
)
from reportgen.calc.expr import (
    Condition,
    Expr,
    Number,
    Term,
    Variable,
    leaves,
    map_leaves,
    unit_of_leaf,
)
from reportgen.calc.units import ONE, Unit, convert, unit_of
from reportgen.errors import InputError

Units = Sequence[str | Unit]


def value_of(
    expr: Expr,
    unit: str | Unit = ONE,
    expects: Units = (),
    at: Mapping[Variable, float] | None = None,
) -> float:
    """The value of `expr` in `unit`, with its variables `at` values in their own units.

    An empirical formula names the units that it `expects`. It then works on the plain numbers
    of its operands in those units, and its number is taken to be in `unit`.
    """
    at = at or {}
    return function_of(expr, list(at), unit, expects)(*at.values())


def function_of(
    expr: Expr, variables: Sequence[Variable], unit: str | Unit = ONE, expects: Units = ()
) -> Callable[..., float]:
    """`expr` as a plain function, for curves and root finding. Units are checked once."""
    unit = unit_of(unit)
    if expects:
        expected = [unit_of(each) for each in expects]
        scales = [convert(1, each.unit, expected_unit(each.unit, expected)) for each in variables]
        expr, result_scale = in_expected_units(expr, expected), 1.0
        calculator = empirical_calculator(expected)
    else:
        require_unit(expr, unit)
        scales, result_scale = [each.unit.scale for each in variables], unit.scale
        calculator = Calculator()

    def function(*values: float) -> float:
        bound = {v.symbol: x * scale for v, x, scale in zip(variables, values, scales, strict=True)}
        return replace(calculator, bound=bound)(expr) / result_scale

    return function


def empirical_calculator(expected: Sequence[Unit]) -> Calculator:
    return Calculator(bare=True, degrees=any(unit.is_degree for unit in expected))


def expected_unit(unit: Unit, expected: Sequence[Unit]) -> Unit:
    for candidate in expected:
        if unit.measures_same(candidate):
            return candidate
    if unit.measures_same(ONE):
        return ONE
    raise InputError(
        f"The empirical formula uses a value in {unit} but names no unit of that kind.",
        "List the unit that the formula expects for it.",
    )


def in_expected_units(expr: Expr, expected: Sequence[Unit]) -> Expr:
    return with_units(expr, lambda unit: expected_unit(unit, expected))


def with_units(expr: Expr, choose: Callable[[Unit], Unit]) -> Expr:
    """The same formula with each operand converted to the unit chosen for its own."""

    def converted(leaf: Expr) -> Expr:
        own = unit_of_leaf(leaf)
        unit = choose(own)
        if unit == own:
            return leaf
        if isinstance(leaf, Term):
            return leaf.expressed_in(unit)
        if isinstance(leaf, Number):
            return Term("", "", leaf.to(unit), unit)
        return replace(leaf, unit=unit) if isinstance(leaf, Variable) else leaf

    return map_leaves(expr, converted)


def holds(condition: Condition) -> bool:
    common_dimension((condition.left, condition.right), "compares")
    require_clear_angles(condition)
    calculator = Calculator()
    return relates(calculator(condition.left), condition.relation, calculator(condition.right))


def relates(left: float, relation: str, right: float) -> bool:
    """Compare, taking values that differ only by float noise as equal."""
    if math.isclose(left, right, rel_tol=10 * NOISE):
        return relation in "≤≥="
    return relation in ("<≤≠" if left < right else ">≥≠")


def natural_unit(expr: Expr, dimension_from: Expr | None = None) -> Unit:
    """A unit to state `expr` in: that of an operand of the same dimension, or else SI."""
    parts = [expr] if dimension_from is None else [expr, dimension_from]
    dimension = common_dimension(parts, "compares")
    for part in parts:
        if isinstance(part, Term | Number) and part.unit and part.unit.dimension == dimension:
            return part.unit
    if not dimension:
        return ONE
    own = [unit_of_leaf(leaf) for part in parts for leaf in leaves(part)]
    for unit in (*own, *map(unit_of, _USUAL_UNITS)):
        if unit.dimension == dimension:
            return unit
    return unit_of("*".join(f"{_SI_BASE[name]}**{power:.9g}" for name, power in dimension))


_USUAL_UNITS = ("N", "N*m", "MPa", "W", "m/s", "N/m")
_SI_BASE = {
    "length": "m",
    "mass": "kg",
    "time": "s",
    "temperature": "K",
    "current": "A",
    "substance": "mol",
    "luminosity": "cd",
}
