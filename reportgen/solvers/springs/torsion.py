"""Check a torsion spring, or size its wire or its coils."""

import math

from reportgen.calc import PI, Column, Sheet, Term, _, cbrt, holds, number, variable
from reportgen.catalog.preferred import preferred_numbers, series_source
from reportgen.errors import InputError
from reportgen.solvers.inputs import Inputs, Optional, Required
from reportgen.solvers.sizes import next_size
from reportgen.solvers.solver import Detail, Result, Solver
from reportgen.solvers.springs import figures
from reportgen.solvers.springs.formulas import check_stress, section_modulus, stresses

_RATE = "N*mm/deg"
_RATE_UNITS = ("mm", "MPa", "N*mm", "deg")  # 3667 is 64 · 180/π
_TWO_OF_THREE = "Give two of active_coils, moment and angle."


class TorsionSpring(Inputs):
    wire_diameter = Optional("d", "mm", _("Wire diameter"))
    mean_diameter = Required("D", "mm", _("Mean coil diameter"))
    active_coils = Optional("n", "", _("Number of active coils"))
    elastic_modulus = Required("E", "MPa", _("Modulus of elasticity"))
    allowed_stress = Required("σ_adm", "MPa", _("Allowed bending stress"))
    moment = Optional("M", "N*mm", _("Spring moment"))
    angle = Optional("α", "deg", _("Angle of twist"))
    diameter_tolerance = Optional("A_D", "mm", _("Tolerance on the coil diameter"), at_least=0)


def solve(sheet: Sheet, given: TorsionSpring) -> None:
    _state(sheet, given)
    wire = given.wire_diameter or _size_wire(sheet, given)
    if not holds(given.mean_diameter > wire):
        problem = f"A wire of {wire.value:g} {wire.unit} cannot be coiled so tightly."
        raise InputError(problem, "Give more than the wire's diameter.", key="given.mean_diameter")
    coils, moment, angle, rate = _characteristic(sheet, given, wire)
    sheet.section(_("Stress"))
    stress, corrected = stresses(sheet, wire, given.mean_diameter, moment)
    if given.wire_diameter:
        _least_wire(sheet, given, moment)
    check_stress(sheet, stress, given.allowed_stress)
    sheet.check(
        "corrected_stress_within_limit",
        corrected <= given.allowed_stress,
        _("Under repeated load the corrected stress must stay within it too."),
        otherwise=_("The spring is not fit for repeated load."),
    )
    most = sheet.let(
        "allowed_moment",
        "M_n",
        section_modulus(wire) * given.allowed_stress,
        "N*mm",
        _("The allowed stress is reached at this moment:"),
    )
    furthest = sheet.let(
        "allowed_angle", "α_n", most / rate, "deg", _("The spring is then wound through:")
    )
    sheet.figure(
        "characteristic",
        figures.characteristic(angle, moment, furthest, most),
        _("Characteristic of the spring"),
    )
    _fit(sheet, given, wire, coils, furthest)


def _state(sheet: Sheet, given: TorsionSpring) -> None:
    if [given.active_coils, given.moment, given.angle].count(None) > 1:
        raise InputError(
            "The spring is not determined.",
            _TWO_OF_THREE,
            key="given.angle" if given.moment else "given.moment",
        )
    if not (given.wire_diameter or given.moment):
        raise InputError(
            "The wire is sized from the moment.",
            "Give moment or wire_diameter.",
            key="given.wire_diameter",
        )
    sheet.statement(
        _(
            "A helical torsion spring of round wire is loaded in the direction of its winding. "
            "Find what the data leave open of its wire, coils, moment and angle. Check its "
            "stress, and give the sizes of its mandrel and sleeve."
        )
    )
    drawing = figures.spring(
        given.wire_diameter or variable("d"), given.mean_diameter, variable("L_k")
    )
    sheet.scheme("scheme", drawing, _("The spring (not to scale)"), in_solution=False)


def _least_wire(sheet: Sheet, given: TorsionSpring, moment: Term) -> Term:
    return sheet.let(
        "wire_diameter_min",
        "d_min",
        cbrt(32 * moment / (PI * given.allowed_stress)),
        "mm",
        _("The thinnest wire that carries the moment at the allowed stress:"),
    )


def _size_wire(sheet: Sheet, given: TorsionSpring) -> Term:
    assert given.moment
    sheet.section(_("Wire diameter"))
    least = _least_wire(sheet, given, given.moment)
    if least.value <= 0:
        raise InputError(
            "A diameter must be above zero.", "Correct it.", key="pin.wire_diameter_min"
        )
    sizes = preferred_numbers("R20", least.value / 1.3, least.value * 1.3)
    candidates = next_size(sizes, least)
    columns = [Column(_("Wire diameter"), "d", "mm")]
    return sheet.choose_size(
        "wire_diameter",
        "d",
        "mm",
        columns,
        candidates,
        _("The next larger size is taken:"),
        keys=[least],
        source=series_source("R20"),
    )


def _characteristic(
    sheet: Sheet, given: TorsionSpring, wire: Term
) -> tuple[Term, Term, Term, Term]:
    sheet.section(_("Rate, moment and angle"))
    coils, moment, angle = given.active_coils, given.moment, given.angle
    stiffness, mean = wire**4 * given.elastic_modulus, given.mean_diameter
    if not coils:
        assert moment and angle
        coils = sheet.let(
            "active_coils",
            "n",
            stiffness * angle / (3667 * mean * moment),
            "",
            _("This many coils give the moment at the required angle:"),
            expects=_RATE_UNITS,
        )
    rate = sheet.let(
        "rate",
        "R",
        stiffness / (3667 * mean * coils),
        _RATE,
        _("The rate is the moment for each degree of twist:"),
        expects=_RATE_UNITS,
    )
    if given.active_coils and moment and angle:
        found = moment.to("N*mm") / rate.value
        if not math.isclose(found, angle.to("deg"), rel_tol=0.01) and not sheet.is_pinned("rate"):
            raise InputError(
                f"The coils and the moment give {found:.4g}°.", _TWO_OF_THREE, key="given.angle"
            )
    if not moment:
        assert angle
        moment = sheet.let(
            "moment",
            "M",
            rate * angle,
            "N*mm",
            _("The characteristic is linear, so the moment is:"),
        )
    if not angle:
        angle = sheet.let(
            "angle", "α", moment / rate, "deg", _("The characteristic is linear, so the angle is:")
        )
    sheet.let(
        "work",
        "W",
        moment * angle / 2,
        "J",
        _("The stored work is the area under the characteristic:"),
    )
    return coils, moment, angle, rate


def _fit(sheet: Sheet, given: TorsionSpring, wire: Term, coils: Term, angle: Term) -> None:
    sheet.section(_("Dimensions for fitting"))
    mean, tolerance = given.mean_diameter, given.diameter_tolerance
    inner = sheet.let(
        "inner_diameter", "D_i", mean - wire, "mm", _("The inside diameter of the coils:")
    )
    outer = sheet.let("outer_diameter", "D_e", mean + wire, "mm", _("Their outside diameter:"))
    if tolerance and not holds(tolerance < inner):
        raise InputError(
            "The tolerance is as large as the bore.", "Give less.", key="given.diameter_tolerance"
        )
    if not tolerance:
        sheet.remark(_("No tolerance on the coil diameter is given, so it is taken as zero."))
    shrinkage = coils / (coils + angle / number(360, "deg"))
    sheet.let(
        "mandrel_diameter",
        "D_d",
        0.95 * (inner - tolerance if tolerance else inner) * shrinkage,
        "mm",
        _("Winding up adds coils and shrinks them. A mandrel must stay free at the allowed angle:"),
    )
    sleeve = sheet.let(
        "sleeve_diameter",
        "D_h",
        1.05 * (outer - tolerance if tolerance else outer) * shrinkage,
        "mm",
        _("A sleeve clears the wound spring at this diameter:"),
    )
    if holds(sleeve <= outer):
        sheet.remark(
            _(
                "This is less than the outside diameter of the unloaded spring. To take the "
                "spring at all, the sleeve must be wider than {outer}.",
                outer=outer,
            )
        )
    body = sheet.let(
        "body_length",
        "L_k",
        (coils + 1.5) * wire,
        "mm",
        _("With the coils touching, the body is at most this long:"),
    )
    drawing = figures.spring(wire, mean, body, mean.to("mm") / wire.to("mm"), coils.value)
    sheet.figure("spring", drawing, _("The spring, from the side and from the end"))


SOLVER = Solver(
    "torsion-spring",
    _("Design of a torsion spring"),
    TorsionSpring,
    solve,
    results=(
        Result("wire_diameter_min", "mm", _("Least wire diameter")),
        Result("wire_diameter", "mm", _("Wire diameter")),
        Result("active_coils", "", _("Number of active coils")),
        Result("rate", _RATE, _("Spring rate")),
        Result("moment", "N*mm", _("Spring moment")),
        Result("angle", "deg", _("Angle of twist")),
        Result("work", "J", _("Stored work")),
        Detail("coil_index", "", _("Spring index")),
        Detail("stress_factor", "", _("Stress correction factor")),
        Result("stress", "MPa", _("Bending stress")),
        Result("stress_corrected", "MPa", _("Corrected stress")),
        Detail("allowed_moment", "N*mm", _("Allowed moment")),
        Result("allowed_angle", "deg", _("Allowed angle")),
        Result("mandrel_diameter", "mm", _("Mandrel diameter")),
        Result("sleeve_diameter", "mm", _("Sleeve diameter")),
        Result("body_length", "mm", _("Body length")),
        Result("stress_within_limit", "", _("The spring bears a static load")),
        Result("corrected_stress_within_limit", "", _("The spring bears a repeated load")),
    ),
    example="torsion-spring-check.toml",
    magnitudes=True,
)
