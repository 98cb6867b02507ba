import json
import os
import re

import pint
import pytest

from reportgen.solvers.registry import solver_names
from tests.support import (
    PLATE,
    ROOT,
    SHIPPED,
    copy_shipped,
    results,
    run,
    run_process,
    tree,
    write,
)


def test_the_shipped_problems_meet_their_expectations():
    lines = run("check", ROOT / "problems").stdout.splitlines()
    assert len(lines) == len(SHIPPED)
    assert all(re.search(r"^ok .* ([1-9]\d*) of \1 ", line) for line in lines)


@pytest.mark.parametrize(
    ("expected", "status"),
    [
        ('"601 mm^2"', 0),
        ('"602 mm^2"', 1),
        ('"6.1 cm^2"', 0),
        ('"6.02 cm^2"', 1),
        ('"7e2 mm^2"', 0),
        ("600", 2),
        ("true", 2),
    ],
)
def test_an_expectation_holds_within_one_unit_of_its_last_digit(expected, status):
    assert (
        "p.toml"
        in run(
            "check", write("p.toml", f"{PLATE}[expect]\narea = {expected}"), status=status
        ).output
    )


@pytest.mark.parametrize("solver", solver_names())
def test_a_new_problem_builds_at_once(solver):
    run("new", solver)
    assert "warning" not in run("build", "--format", "html", "--jobs", 1).output
    assert len(tree("output")) > 1
    assert "exists already" in run("new", solver, status=2).output


def test_json_has_units_that_pint_reads():
    units = pint.UnitRegistry()
    data = json.loads(run("solve", ROOT / "problems/crane-girder.toml", "--json").stdout)
    intensity = units.Quantity(
        data["results"]["delta_k_1"]["value"], data["results"]["delta_k_1"]["unit"]
    )
    assert intensity.to("MPa*m**0.5").magnitude == pytest.approx(39.96, abs=0.01)
    assert data["checks"]["strength_is_sufficient"] is True
    assert {"given", "formula", "iteration", "check", "figure"} <= {
        step["kind"] for step in data["steps"]
    }


def test_set_replaces_a_given():
    problem = write("p.toml", PLATE)
    assert results(problem, "--set", "w=1,5 cm", "--set", "t = 1 mm")["volume"] == pytest.approx(
        450
    )
    assert (
        '--set ww: Unknown name. Did you mean "w"'
        in run("solve", problem, "--set", "ww=1", status=2).output
    )


def test_solve_prints_the_working():
    text = " ".join(run("solve", copy_shipped("flat-belt-pump")).stdout.split())
    assert "T₂ = T₀ + P/2 = 200 + 250/2 = 325 N" in text


def test_solvers_lists_inputs_units_and_results():
    text = " ".join(run("solvers").stdout.split())
    assert "given.driven_torque N*m required" in text
    assert "balance_angle deg" in text
    assert 'Did you mean "v-belt"' in run("solvers", "vbelt", status=2).output


@pytest.mark.parametrize(
    "name",
    [
        "",
        "build",
        "solve",
        "check",
        "grade",
        "export moodle",
        "new",
        "solvers",
        "catalogs",
        "serve",
    ],
)
def test_help_has_an_example(name):
    assert "Example" in run(*name.split(), "--help").output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("build none.toml", "no such file"), ("build --lang xx", "no language"),
        ("build --format pfd", 'mean "pdf"'), ("build --shard 3/2", "K/N"),
        ("build --variant 3", "has variants"), ("build --out p.toml", "Cannot write"),
        ("solve .", "not a file"), ("solve p.toml --variant 1", "has none"),
    ],
)  # fmt: skip
def test_bad_arguments(arguments, cause):
    write("p.toml", PLATE)
    assert cause in run(*arguments.split(), status=2).output


@pytest.mark.parametrize(
    "arguments", [("solve", "--lang", "ja"), ("solve", "--json"), ("build", "--format", "html")]
)
def test_a_console_that_is_not_utf8(arguments):
    problem = write("папка 1/задача.toml", PLATE.replace("Plate", "板"))
    done = run_process(*arguments, problem, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert b"600" in done.stdout or b"1 written" in done.stdout
