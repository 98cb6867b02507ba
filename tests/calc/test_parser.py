import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.calc import holds, number, value_of
from reportgen.calc.parser import bind, bind_condition, parse_conditions, parse_formula
from reportgen.errors import InputError
from tests.support import refusal

NAMES = {name: number(n) for n, name in enumerate(["E", "I", "N", "lambda", "σ_max"], 2)}


def compute(text, unit=""):
    return value_of(bind(parse_formula(text), NAMES), unit)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^3", 8), ("2**3**2", 512), ("-2^2", -4), ("2^-1", 0.5), ("8/4/2", 1), ("8-4-2", 2),
        ("E*I + N", 10), ("lambda · σ_max", 30), ("sin(30°)", 0.5), ("max(1; 2.5)", 2.5),
        ("1 [m] / 250 [mm]", 4), ("E² − 1", 3), ("ceil(0.3 / 0.1 * 2)", 6), ("lg(1e3)", 3),
    ],
)  # fmt: skip
def test_values(text, value):
    assert compute(text) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("9**9**9", "exponent"),
        ("(" * 10_000 + "1" + ")" * 10_000, "characters long"),
        ("(" * 500 + "1" + ")" * 500, "nested"),
        ("-" * 1500 + "1", "nested"),
        ("+".join("1" * 900), "nested"),
        ("1e999", "out of range"),
        ("exp(1000)", "larger than"),
        ("__import__('os')", "should be"),
        ("E.real", "should be"),
        ("2 E", r"Write \*"),
        ("0,5 * E", "one number or two"),
        ("log(E)", "ln, or lg"),
        ("lamda", 'Did you mean "lambda"'),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        compute(text)


def test_chained_conditions():
    conditions = parse_conditions("E < I <= N and N != 4")
    assert [holds(bind_condition(each, NAMES)) for each in conditions] == [True, True, False]
    assert "comparison" in refusal(parse_conditions, "E + I")


pieces = [*"+-*/^(),;[]°² 0.9e", "**", "E", "sqrt(", "ln(", "tan(", "max(", "[mm]", "1e99", "pi"]


@given(st.text(max_size=30) | st.lists(st.sampled_from(pieces), max_size=14).map("".join))
def test_any_text_gives_a_finite_number_or_a_refusal(text):
    with suppress(InputError):
        assert math.isfinite(compute(text))
