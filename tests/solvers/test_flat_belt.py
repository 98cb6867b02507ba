import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import page, refusal, values, varied, words


def belt(**changes):
    return varied("flat-belt-pump", **{"speed_ratio": None, "geometry": "exact"} | changes)


@settings(max_examples=40)
@given(st.integers(40, 600), st.integers(40, 600), st.integers(1, 2000))
def test_exact_geometry_and_peak(driver, driven, gap):
    distance, rise = (driver + driven) / 2 + gap, abs(driven - driver) / 2
    found = values(
        belt(
            driver_diameter=f"{driver} mm",
            driven_diameter=f"{driven} mm",
            centre_distance=f"{distance} mm",
        )
    )
    length = (
        2 * math.sqrt(distance**2 - rise**2)
        + math.pi * (driver + driven) / 2
        + 2 * rise * math.asin(rise / distance)
    )
    speed = math.pi * driver / 1000 * 30
    peak = (200 + 35_000 / driven + 0.4886 * speed**2) / 125 + 33.6 * 5 / min(driver, driven)
    assert (found["belt_length"], found["stress_max"]) == pytest.approx((length, peak))
    assert found["stress_max_at"] == (
        "small-pulley-entry" if driver <= driven else "small-pulley-exit"
    )
    assert found["belt_stays_taut"] == (35_000 / driven < 200)


def test_the_points_of_the_pump_drive():
    found = values(varied("flat-belt-pump"))
    assert [found[f"position_{x}"] for x in "bcdef"] == pytest.approx(
        [196, 360.5, 556.5, 752.5, 1248.32], abs=0.01
    )
    sides = ["after_b", "before_c", "after_e", "before_f"]
    assert [found[f"stress_{x}"] for x in sides] == pytest.approx([2.5, 4.5, 3.7, 1.7], abs=0.001)


def test_equal_pulleys():
    problem = belt(driver_diameter="280 mm")
    assert values(problem)["belt_length"] == pytest.approx(800 + 280 * math.pi)
    assert "same peak also acts at E" in words(page(problem))


@pytest.mark.parametrize(("friction", "holds"), [(0.53, False), (0.54, True)])
def test_slip(friction, holds):
    assert values(varied("flat-belt-pump", friction=friction))["belt_does_not_slip"] is holds


def test_a_slack_belt_is_an_answer_with_a_verdict():
    problem = varied("flat-belt-pump", initial_tension="100 N", friction=0.9)
    found = values(problem)
    assert (found["belt_stays_taut"], found["belt_does_not_slip"]) == (False, False)
    assert "cannot carry this torque" in words(page(problem))


def test_overlapping_pulleys():
    message = refusal(varied("flat-belt-pump", centre_distance="150 mm").solve)
    assert "given.centre_distance" in message
    assert "more than 200 mm" in message


def test_a_pinned_tension_reaches_the_stresses():
    found = values(varied("flat-belt-half-turn", pins={"tight_tension": "300 N"}))
    assert (found["stress_tight"], found["stress_max"]) == pytest.approx((3.25, 4.25))
    assert "slacker" in refusal(varied("flat-belt-half-turn", pins={"tight_tension": "1 N"}).solve)
