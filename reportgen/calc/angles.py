"""Slips with degrees, per cent and revolutions, which no check of dimensions can see.

An angle is a pure number, and rpm is an angular speed with its 2π inside. Textbook formulas often
convert by hand, which here would convert twice. So they are refused, never silently misread.
"""

from collections.abc import Iterator
from decimal import Decimal

from reportgen.calc.expr import (
    PI,
    Binary,
    Call,
    Condition,
    Expr,
    Negative,
    Number,
    children,
    leaves,
    unit_of_leaf,
)
from reportgen.calc.functions import GIVE_ANGLE
from reportgen.calc.units import ONE, PER_TIME, Unit
from reportgen.errors import InputError

# What textbooks put beside a speed in rpm: π, 2π, 60/2π and its multiples, minutes.
_RPM_CONSTANTS = frozenset(
    map(
        Decimal,
        [
            "3.14",
            "3.142",
            "3.1416",
            "6.28",
            "9.55",
            "9549",
            "9550",
            "9550000",
            "19100",
            "5252",
            "63025",
            "716.2",
            "974",
            "30",
            "60",
            "60000",
        ],
    )
)
_LEAST_BARE_PERCENTAGE = 5  # 1 − η is meant as written; η > 90 is not


def require_clear_angles(expr: Expr | Condition, result: Unit = ONE) -> None:
    _require_no_bare_degrees(expr)
    for factors in _products(expr):
        _require_no_conversion(factors, result)
    units = [unit_of_leaf(leaf) for leaf in leaves(expr)]
    rates = [unit for unit in (*units, result) if unit.dimension == PER_TIME]
    if len({unit.angle for unit in rates}) > 1 and PI not in leaves(expr):
        raise InputError(
            "The formula mixes cycles (Hz) with an angular speed (rpm, rad/s); they differ by 2π.",
            "Multiply the frequency by 2*pi, or give every speed in rpm.",
        )
    if (
        isinstance(expr, Expr)
        and any(map(_counts_turns, units))
        and _angle_power(expr) != result.angle
    ):
        is_count_or_time = all(name == "time" for name, _power in result.dimension)
        is_per_minute = any(base == "min" and power < 0 for base, power in result.factors)
        if (is_count_or_time or is_per_minute) and result.dimension != PER_TIME:
            raise InputError(
                "The formula would count radians where it seems to mean revolutions.",
                'Name them: "9e7 rev", "5 mm/rev", 1 [rev], or unit = "rev". For radius times '
                "speed, state the result per second.",
            )


def _require_no_bare_degrees(expr: Expr | Condition) -> None:
    parts = children(expr)
    is_sum = isinstance(expr, Binary) and expr.operator in "+-"
    if is_sum or isinstance(expr, Condition) or (isinstance(expr, Call) and len(parts) > 1):
        names = {str(unit) for part in parts for unit in _units_carried(part)}
        for bare in (part for part in parts if isinstance(part, Number) and not part.unit):
            if "deg" in names and bare.value:
                raise InputError(
                    f"Beside an angle, {bare.value} would be in radians.", f"Write {bare.value}°."
                )
            if "%" in names and bare.value >= _LEAST_BARE_PERCENTAGE:
                raise InputError(
                    f"Beside a percentage, {bare.value} would be {100 * bare.value} %.",
                    f"Write {bare.value} [%].",
                )
    for part in parts:
        _require_no_bare_degrees(part)


def _units_carried(expr: Expr) -> list[Unit]:
    """The units of a value, or of a sum or plain multiple of values."""
    if isinstance(expr, Binary) and expr.operator in "*/":
        sides = [side for side in children(expr) if not isinstance(side, Number) or side.unit]
        return _units_carried(sides[0]) if len(sides) == 1 and _angle_power(expr) >= 0 else []
    if isinstance(expr, Negative) or (isinstance(expr, Binary) and expr.operator in "+-"):
        return [unit for part in children(expr) for unit in _units_carried(part)]
    return [unit_of_leaf(expr)]


def _require_no_conversion(factors: list[tuple[Expr, int]], result: Unit) -> None:
    bare = {each.value for each, _side in factors if isinstance(each, Number) and not each.unit}
    for each, side in factors:
        if _counts_turns(unit_of_leaf(each)) and ((PI, side) in factors or bare & _RPM_CONSTANTS):
            raise InputError(
                "The formula converts a speed in rpm by hand, but rpm already counts 2π a turn.",
                "Use it as an angular speed (power / speed, speed * radius), or list the units "
                "that the formula `expects`.",
            )
    has_angle = result.is_degree or any(unit_of_leaf(each).is_degree for each, _side in factors)
    if (
        has_angle
        and bare & {Decimal(180), Decimal(360)}
        and any(each == PI for each, _side in factors)
    ):
        raise InputError(
            "The formula converts degrees by hand, but they convert by themselves.",
            "Leave out the 180 and the pi.",
        )


def _counts_turns(unit: Unit) -> bool:
    return (
        unit.dimension == PER_TIME
        and unit.angle == 1
        and not any(base in ("rad", "deg") for base, _ in unit.factors)
    )


def _angle_power(expr: Expr) -> float:
    match expr:
        case Binary("*", left, right):
            return _angle_power(left) + _angle_power(right)
        case Binary("/", left, right):
            return _angle_power(left) - _angle_power(right)
        case Binary("^", base, Number(power)):
            return _angle_power(base) * float(power)
        case Call("sqrt", (argument,)):
            return _angle_power(argument) / 2
        case Binary("+" | "-") | Negative() | Call("abs" | "min" | "max"):
            return _angle_power(children(expr)[0])
        case Call(function):
            return function in GIVE_ANGLE
    return unit_of_leaf(expr).angle


def _products(expr: Expr | Condition) -> Iterator[list[tuple[Expr, int]]]:
    """The factors of each product in the tree: 1 above the line, −1 below it."""
    factors: list[tuple[Expr, int]] = []
    pending = [(expr, 1)]
    while pending:
        node, side = pending.pop()
        if isinstance(node, Binary) and node.operator in "*/":
            pending += [(node.left, side), (node.right, side if node.operator == "*" else -side)]
        elif below := children(node):
            for child in below:
                yield from _products(child)
        elif isinstance(node, Expr):
            factors.append((node, side))
    yield factors
