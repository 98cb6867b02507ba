"""The limits that a drive must keep."""

from typing import NamedTuple

from reportgen.calc import Expr, Term, _, number
from reportgen.catalog import Entry, read_grid, read_row
from reportgen.errors import InputError
from reportgen.solvers.v_belt.design import Design
from reportgen.solvers.v_belt.inputs import VBelt


class Limits(NamedTuple):
    least_diameter: Term | None
    motor_diameter: Term | None
    speed: Term | None


def speed_tolerance(given: VBelt) -> Expr:
    return given.speed_tolerance or number(5, "%")


def least_wrap(given: VBelt) -> Expr:
    return given.least_wrap_angle or number(120, "deg")


def find_limits(design: Design) -> Limits:
    return Limits(_least_diameter(design), _motor_diameter(design), _speed_limit(design))


def _least_diameter(design: Design) -> Term | None:
    if table := design.find("least_diameters"):
        why = _("A sharp bend shortens the life of a belt, so each section has a least diameter:")
    elif table := design.find("pulleys"):
        why = _("The smallest stock pulley of the section is taken as its least diameter:")
    else:
        return None
    reading = read_row(table.having("diameter"), ["section", "diameter"], "diameter")
    return design.sheet.look_up(
        "least_diameter", "d_min", lambda: reading, design.settings.length_unit, why
    )


def _motor_diameter(design: Design) -> Term | None:
    sheet, given, table = design.sheet, design.given, design.find("motor_pulleys")
    if table is None:
        return None
    entries = Entry("power", given.power, "up to"), Entry("speed", given.driver_speed, "from")
    try:
        return sheet.look_up(
            "motor_diameter",
            "d_{mot}",
            lambda: read_grid(table, *entries, "diameter", "d"),
            design.settings.length_unit,
            _(
                "A small pulley overloads the bearings of the motor. The next higher power and "
                "the next lower speed give its least diameter:"
            ),
            keys=[given.power, given.driver_speed],
        )
    except InputError:
        if sheet.is_pinned("motor_diameter"):
            raise
    powers, speeds = (table.having(entry.column).rows for entry in entries)
    sheet.remark(
        _(
            "The table of least motor pulleys (up to {power}, from {speed}) has no entry for this "
            "motor, so that check is left out. Ask the maker of the motor.",
            power=powers[-1].numbers["power"],
            speed=speeds[0].numbers["speed"],
        )
    )
    return None


def _speed_limit(design: Design) -> Term | None:
    table = design.find("speed_limits")
    if not (table and table.where(family=design.family).rows):
        return None
    reading = read_row(table.where(family=design.family), ["limit"], "limit")
    why = _("Centrifugal force limits the speed:")
    return design.sheet.look_up(
        "speed_limit", "v_max", lambda: reading, design.settings.speed_unit, why
    )
