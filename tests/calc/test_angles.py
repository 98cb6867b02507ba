"""Formulas that pass a check of dimensions and would still be wrong."""

import pytest

from tests.support import results, run, write

GIVENS = """
solver = "formulas"
[given]
a = "20°"
eta = "95 %"
n = "1500 rpm"
f = "50 Hz"
P = "5 kW"
d = "200 mm"
t = "1000 h"
[[step]]
name = "y"
"""


def problem(formula, unit):
    return write(
        "p.toml", f'{GIVENS}formula = "{formula}"\n' + (f'unit = "{unit}"' if unit else "")
    )


@pytest.mark.parametrize(
    ("formula", "unit", "remedy"),
    [
        ("180 - a", "deg", "180°"), ("cos(90 - a / 2)", "", "90°"), ("max(eta, 90)", "%", "90 [%]"),
        ("atan(0.3) * 180 / pi", "deg", "Leave out"), ("sin(a * pi / 180)", "", "Leave out"),
        ("9550 * P / n", "N*m", "expects"), ("3.14 * d * n", "m/s", "expects"),
        ("9e7 / n", "h", "rev"), ("n * t", "", "rev"), ("n * 5 [mm]", "mm/min", "rev"),
        ("2 * pi * f", "", "State its unit"),
    ],
)  # fmt: skip
def test_refused(formula, unit, remedy):
    assert remedy in run("solve", problem(formula, unit), status=2).output


@pytest.mark.parametrize(
    ("formula", "unit", "value"),
    [
        ("180° - a", "deg", 160), ("1 - eta", "", 0.05), ("atan(1) * 180 / pi", "", 45),
        ("P / n", "N*m", 31.831), ("n * d / 2", "m/s", 15.708), ("9e7 [rev] / n", "h", 1000),
        ("n * t", "rev", 9e7), ("n * 5 [mm/rev]", "mm/min", 7500), ("2 * pi * f", "rad/s", 314.16),
        ("n / 3000 [rpm]", "", 0.5), ("n / (2 * pi)", "Hz", 25),
    ],
)  # fmt: skip
def test_computed(formula, unit, value):
    assert results(problem(formula, unit))["y"] == pytest.approx(value, rel=1e-4)
