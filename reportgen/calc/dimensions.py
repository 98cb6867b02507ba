"""Dimension checks."""

from collections.abc import Sequence

from reportgen.calc.angles import require_clear_angles
from reportgen.calc.arithmetic import Calculator
from reportgen.calc.expr import (
    Binary,
    Call,
    Expr,
    Integral,
    Negative,
    Number,
    Variable,
    leaves,
    unit_of_leaf,
)
from reportgen.calc.functions import FUNCTIONS
from reportgen.calc.units import Dimension, Unit, combine, describe
from reportgen.errors import InputError

_REMEDY = "Check the formula and the units of its values."


def dimension_of(expr: Expr) -> Dimension:
    match expr:
        case Binary("+" | "-", left, right):
            return common_dimension((left, right), "adds or subtracts")
        case Binary("^", base, exponent):
            _require_pure(exponent, "An exponent")
            return _raised(dimension_of(base), exponent)
        case Binary(operator, left, right):
            sign = 1 if operator == "*" else -1
            return combine([(dimension_of(left), 1), (dimension_of(right), sign)])
        case Negative(operand):
            return dimension_of(operand)
        case Call(name, arguments):
            power = FUNCTIONS[name].power
            if power is None:
                _require_pure(arguments[0], f"The argument of {name}")
                return ()
            return combine([(common_dimension(arguments, "compares"), power)])
        case Integral(integrand, over, start, end):
            along = common_dimension((over, start, end), "integrates between")
            return combine([(dimension_of(integrand), 1), (along, 1)])
    return unit_of_leaf(expr).dimension


def common_dimension(parts: Sequence[Expr], verb: str) -> Dimension:
    """The one dimension that all parts have. A plain 0 goes with any."""
    found = list(dict.fromkeys(dimension_of(part) for part in parts if not is_plain_zero(part)))
    if len(found) > 1:
        raise InputError(
            f"The formula {verb} {describe(found[0])} and {describe(found[1])}.", _REMEDY
        )
    return found[0] if found else ()


def is_plain_zero(expr: Expr) -> bool:
    return isinstance(expr, Number) and not expr.value and not expr.unit


def require_unit(expr: Expr, unit: Unit) -> None:
    """Refuse a formula whose result cannot be stated in `unit`."""
    found = dimension_of(expr)
    if found != unit.dimension and not is_plain_zero(expr):
        wanted = f"{unit} is {describe(unit.dimension)}" if unit else "no unit is stated"
        raise InputError(
            f"The formula gives {describe(found)}, but {wanted}.",
            "Check the formula, and state the unit of its result.",
        )
    require_clear_angles(expr, unit)


def _require_pure(expr: Expr, role: str) -> None:
    if found := dimension_of(expr):
        raise InputError(f"{role} must be a pure number, not {describe(found)}.", _REMEDY)


def _raised(dimension: Dimension, exponent: Expr) -> Dimension:
    if not dimension:
        return ()
    if any(isinstance(leaf, Variable) for leaf in leaves(exponent)):
        raise InputError("A value with a unit is raised to a power that varies.", _REMEDY)
    return combine([(dimension, Calculator()(exponent))])
