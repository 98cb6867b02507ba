"""Turn the givens and steps of a `formulas` problem into a solver."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

from reportgen import limits
from reportgen.errors import Fault, Faults, InputError
from reportgen.problem.formula_steps import StepReader, require_name, symbol_for
from reportgen.problem.model import Problem
from reportgen.problem.schema import user_text
from reportgen.reading.folder import Folder
from reportgen.reading.quantities import read_quantity, read_unit
from reportgen.reading.schema import Scalar, Schema, Words, validated
from reportgen.solvers.formulas.method import work_through
from reportgen.solvers.inputs import Inputs, Required
from reportgen.solvers.solver import Solver


class _GivenSpec(Schema):
    value: Scalar | None = None
    unit: str | None = None  # for a given whose values all come from the variants
    symbol: str | None = None
    label: Words | None = None


def compile_formulas(
    problem: Problem, folder: Folder, faults: Faults
) -> tuple[Solver, dict[str, Any]]:
    """The solver, and the givens as plain values. What is wrong goes to `faults`."""
    spec, fields, values = problem.spec, {}, {}
    for name, stated in spec.given.items():
        key = f"given.{name}"
        with faults.caught(key=key):
            require_name(name)
            given = validated(
                _GivenSpec, stated if isinstance(stated, dict) else {"value": stated}, faults, key
            )
            if given.unit is not None:
                unit = read_unit(given.unit)
            elif given.value is not None:
                unit = read_quantity(given.value, problem.decimal_mark).unit
            else:
                raise InputError("This given has no value.", 'Write it like "280 mm".')
            label = user_text(given.label, f"{key}.label")
            fields[name] = Required(
                given.symbol or symbol_for(name), str(unit), label, at_least=-math.inf
            )
            if given.value is not None:
                values[name] = given.value
    if not 0 < len(spec.step) <= limits.STEPS:
        faults.append(
            Fault(
                f"A formulas problem has 1 to {limits.STEPS} steps.",
                "Start each with [[step]].",
                key="step",
            )
        )
    reader = StepReader(folder, problem.decimal_mark, list(spec.given))
    for index, stated in enumerate(spec.step[: limits.STEPS], 1):
        with faults.caught(key=f"step.{index}"):
            reader.add(f"step.{index}", stated, faults)
    inputs = type("Givens", (Inputs,), fields)
    solve = partial(work_through, reader.steps)
    return replace(
        problem.solver, inputs=inputs, solve=solve, results=list(reader.results.values())
    ), values
