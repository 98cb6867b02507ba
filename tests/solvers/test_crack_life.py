import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import document, page, refusal, values, varied, words


def factor(crack):
    angle = math.pi * crack / 0.28
    return 1.12 * math.sqrt(math.tan(angle) / angle)


@pytest.mark.parametrize("m", [1.5, 2, 2.0001, 3])
def test_life_is_the_integral_of_the_law_at_any_exponent(m):
    found = values(varied("crane-girder", pins={"paris_m": m}))
    start, end = found["scaled_crack"], found["critical_crack"]
    cracks = [start + (end - start) * (n + 0.5) / 2000 for n in range(2000)]
    rates = (
        found["paris_c"] * (500 / 2.6 * found["mean_factor"] * math.sqrt(math.pi * x)) ** m
        for x in cracks
    )
    assert found["life"] == pytest.approx(
        sum((end - start) / 2000 / rate for rate in rates), rel=1e-5
    )


@settings(max_examples=40)
@given(st.floats(1.1, 12), st.integers(1, 170))
def test_the_critical_crack_reaches_the_critical_intensity(safety, crack):
    problem = varied("crane-girder", static_safety_factor=safety, flange_crack=f"{crack} mm")
    found = values(problem)
    effective = found["effective_critical_crack"]
    assert 500 / safety * math.sqrt(math.pi * effective) * factor(effective) == pytest.approx(
        56.03, rel=5e-4
    )
    assert (found["life"] > 0) == found["crack_is_subcritical"]
    assert document(problem).blocks


def test_a_crack_past_critical():
    problem = varied("crane-girder", flange_crack="40 mm")
    found = values(problem)
    assert (found["life"], found["months_to_repair"], found["strength_is_sufficient"]) == (
        0,
        0,
        False,
    )
    assert "repair it at once" in words(page(problem))


@pytest.mark.parametrize(
    ("monthly", "text"),
    [
        (3000, "1 месяц."),
        (1000, "3 месяца"),
        (600, "5 месяцев"),
        (150, "21 месяц."),
        (4000, "менее чем"),
    ],
)
def test_months_are_rounded_down_and_declined(monthly, text):
    assert text in words(page(varied("crane-girder", cycles_per_month=monthly), "ru"))


def test_the_conclusion_names_the_safe_side():
    assert "integration is on the safe side" in words(page(varied("crane-girder")))


def test_impossible_measurements():
    message = refusal(varied("crane-girder", growth_2="1 mm", flange_crack="1 m").solve)
    assert "given.growth_2" in message
    assert "given.flange_crack" in message
