"""The functions that a formula may use, and what each asks of its arguments."""

import math
from collections.abc import Callable
from typing import NamedTuple

from reportgen.calc.expr import Call, Expr, Operand, as_expr


class Function(NamedTuple):
    compute: Callable[..., float]
    # The result's dimension as a power of the arguments'; None asks for pure numbers.
    power: float | None = None
    takes_many: bool = False


def _snapped(value: float) -> float:
    """Drop binary noise, so that ceil(0.3 / 0.1 * 2) is 6 and cos(90°) is 0."""
    return round(value, 12) + 0.0


def _of_angle(function: Callable[[float], float]) -> Callable[[float], float]:
    def compute(angle: float) -> float:
        value = function(angle)
        if abs(value) > 1e14:
            raise ValueError
        return 0.0 if abs(value) < 1e-14 * abs(angle) else value

    return compute


def _of_ratio(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda ratio: function(_snapped(ratio) if abs(ratio) > 1 else ratio)


FUNCTIONS = {
    "sqrt": Function(math.sqrt, 1 / 2),
    "cbrt": Function(math.cbrt, 1 / 3),
    "abs": Function(abs, 1),
    "min": Function(min, 1, takes_many=True),
    "max": Function(max, 1, takes_many=True),
    "sin": Function(_of_angle(math.sin)),
    "cos": Function(_of_angle(math.cos)),
    "tan": Function(_of_angle(math.tan)),
    "asin": Function(_of_ratio(math.asin)),
    "acos": Function(_of_ratio(math.acos)),
    "atan": Function(math.atan),
    "sinh": Function(math.sinh),
    "cosh": Function(math.cosh),
    "tanh": Function(math.tanh),
    "exp": Function(math.exp),
    "ln": Function(math.log),
    "lg": Function(math.log10),
    "ceil": Function(lambda value: float(math.ceil(_snapped(value)))),
    "floor": Function(lambda value: float(math.floor(_snapped(value)))),
}
TAKE_ANGLE = ("sin", "cos", "tan")
GIVE_ANGLE = ("asin", "acos", "atan")


def _caller(name: str) -> Callable[..., Expr]:
    def call(*arguments: Operand) -> Expr:
        return Call(name, tuple(map(as_expr, arguments)))

    return call


sqrt, cbrt = _caller("sqrt"), _caller("cbrt")
minimum, maximum = _caller("min"), _caller("max")
sin, cos, tan = _caller("sin"), _caller("cos"), _caller("tan")
asin, acos, atan = _caller("asin"), _caller("acos"), _caller("atan")
exp, ln, lg = _caller("exp"), _caller("ln"), _caller("lg")
ceil, floor = _caller("ceil"), _caller("floor")
