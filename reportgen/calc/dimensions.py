"""Dimension checks, and the 2π that they cannot see."""

from collections.abc import Iterator, Sequence

from reportgen.calc.arithmetic import Calculator
from reportgen.calc.expr import (
    PI,
    Binary,
    Call,
    Condition,
    Expr,
    Integral,
    Negative,
    Number,
    Term,
    Variable,
    children,
    leaves,
)
from reportgen.calc.functions import FUNCTIONS
from reportgen.calc.units import ONE, PER_TIME, Dimension, Unit, combine, describe
from reportgen.errors import InputError

_REMEDY = "Check the formula and the units of its values."


def unit_of_leaf(leaf: Expr) -> Unit:
    return leaf.unit if isinstance(leaf, Term | Number | Variable) else ONE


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
    require_clear_turns(expr, unit)


def require_clear_turns(expr: Expr | Condition, result: Unit = ONE) -> None:
    """rpm is an angular speed here, with its 2π inside; hertz has none. Refuse what blurs that."""
    for product in _products(expr):
        if PI in product and any(_counts_turns(unit_of_leaf(factor)) for factor in product):
            raise InputError(
                "The formula multiplies a speed in rpm by π, but rpm already counts 2π a turn.",
                "Use the speed as an angular speed (torque * speed, speed * radius), or convert "
                "it to rad/s in a step of its own.",
            )
    found = list(leaves(expr))
    rates = [unit for unit in (*map(unit_of_leaf, found), result) if unit.dimension == PER_TIME]
    if len({unit.angle for unit in rates}) > 1 and PI not in found:
        raise InputError(
            "The formula mixes cycles (Hz) with an angular speed (rpm, rad/s); they differ by 2π.",
            "Multiply the frequency by 2*pi, or give every speed in rpm.",
        )


def _counts_turns(unit: Unit) -> bool:
    return (
        unit.dimension == PER_TIME
        and unit.angle == 1
        and not any(base in ("rad", "deg") for base, _ in unit.factors)
    )


def _products(expr: Expr | Condition) -> Iterator[list[Expr]]:
    """The factors above the line, and those below it, of each product in the tree."""
    sides: dict[int, list[Expr]] = {1: [], -1: []}
    pending = [(expr, 1)]
    while pending:
        node, side = pending.pop()
        if isinstance(node, Binary) and node.operator in "*/":
            pending += [(node.left, side), (node.right, side if node.operator == "*" else -side)]
        elif below := children(node):
            for child in below:
                yield from _products(child)
        elif isinstance(node, Expr):
            sides[side].append(node)
    yield from sides.values()


def _require_pure(expr: Expr, role: str) -> None:
    if found := dimension_of(expr):
        raise InputError(f"{role} must be a pure number, not {describe(found)}.", _REMEDY)


def _raised(dimension: Dimension, exponent: Expr) -> Dimension:
    if not dimension:
        return ()
    if any(isinstance(leaf, Variable) for leaf in leaves(exponent)):
        raise InputError("A value with a unit is raised to a power that varies.", _REMEDY)
    return combine([(dimension, Calculator()(exponent))])
