import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import ROOT, csv_rows, document, page, refusal, values, varied, words

SPRING, LID = "torsion-spring-check", "hinge-spring-lid"
STOCK = csv_rows(ROOT / "catalogs/hennlich/springs.csv")


def test_sizing_recovers_the_stock_spring():
    found = values(varied(SPRING, wire_diameter=None, active_coils=None, angle="178 deg"))
    assert (found["wire_diameter"], found["active_coils"]) == pytest.approx((4.5, 15), abs=0.01)
    assert values(varied(SPRING, moment=None, angle="178°"))["moment"] == pytest.approx(
        44.26 * 178, rel=2e-4
    )


def test_mandrel_and_sleeve():
    shrinkage = 15 / (15 + 226.4 / 360)
    found = values(varied(SPRING, diameter_tolerance="0.5 mm"))
    assert found["mandrel_diameter"] == pytest.approx(0.95 * 27 * shrinkage, abs=0.01)
    assert values(varied(SPRING))["sleeve_diameter"] == pytest.approx(36.8, abs=0.05)
    assert "must be wider than 36.5 mm" in words(
        page(varied(SPRING, moment="1 Nm", active_coils=5, allowed_stress="1500 MPa"))
    )


@settings(max_examples=60)
@given(st.floats(0.2, 12), st.floats(1, 150), st.floats(1, 60), st.floats(1, 1e5))
def test_a_spring_is_a_bent_beam_or_is_refused(wire, mean, coils, moment):
    problem = varied(
        SPRING,
        wire_diameter=f"{wire:.4f} mm",
        mean_diameter=f"{mean:.4f} mm",
        active_coils=coils,
        moment=f"{moment:.4f} Nmm",
    )
    wire, mean = round(wire, 4), round(mean, 4)
    if mean <= wire:
        assert "given.mean_diameter" in refusal(problem.solve)
        return
    found = values(problem)
    turn = moment * math.pi * mean * coils / (190_000 * math.pi * wire**4 / 64)
    assert (found["angle"], found["work"]) == pytest.approx(
        (math.degrees(turn), moment * turn / 2000), rel=3e-4
    )
    assert document(problem).blocks


@settings(max_examples=80)
@given(
    st.integers(1, 600),
    st.integers(0, 130),
    st.integers(90, 500),
    st.integers(1, 6),
    st.sampled_from(["left", "right"]),
)
def test_the_lightest_fitting_spring_or_the_reason_for_none(
    hectograms, force, angle, count, winding
):
    problem = varied(
        LID,
        lid_mass=f"{hectograms / 10} kg",
        hand_force_limit=f"{force} N",
        spring_angle=f"{angle} deg",
        spring_count=count,
        winding=winding,
    )
    found, rate = values(problem), (hectograms * 0.981 * 350 - force * 700) / count / angle
    fitting = [
        row
        for row in STOCK
        if row["winding"] == winding
        and abs(float(row["rate [N*mm/deg]"]) - rate) <= 0.2 * rate
        and float(row["angle [deg]"]) >= angle
    ]
    if rate <= 0:
        assert "spring" not in found
    elif fitting:
        assert found["spring"] == min(fitting, key=lambda row: float(row["mass [g]"]))["article"]
    else:
        assert not (found["rate_within_band"] and found["angle_is_allowed"])
    if balance := found.get("balance_angle"):
        lid = hectograms * 0.981 * 350 * math.cos(math.radians(balance))
        assert lid == pytest.approx(count * found["rate"] * (angle - balance), abs=1e-3)
    assert document(problem).blocks


def test_candidates_say_why_they_lost():
    text = words(page(varied(LID)))
    assert "M45R504.5032.011.0060.36166.0169.24angle too small" in text
    assert "Lost in the source" in text


def test_where_no_spring_fits_the_nearest_is_shown():
    problem = varied(LID, spring_angle="240 deg")
    found = values(problem)
    assert (found["spring"], found["rate_within_band"], found["angle_is_allowed"]) == (
        "M45R60",
        True,
        False,
    )
    assert "does not meet the conditions" in words(page(problem))


def test_refusals():
    assert "two of" in refusal(varied(SPRING, angle="100 deg").solve)
    assert "given.spring_angle" in refusal(varied(LID, spring_angle="60 deg").solve)


def test_a_lid_that_lifts_itself_may_still_balance():
    problem = varied(
        LID,
        lid_mass="8 kg",
        gravity_arm="200 mm",
        hand_arm="400 mm",
        hand_force_limit="5 N",
        opening_angle="170°",
        spring_angle="180°",
    )
    found = values(problem)
    assert found["hand_force"] < 0
    assert found["balance_angle"] == pytest.approx(35, abs=2)
    assert words(page(problem)).count("needs a catch") == 2
