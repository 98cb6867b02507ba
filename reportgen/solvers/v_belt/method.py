"""The selection of a V-belt drive. A catalogue changes it only by its settings and its tables."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from reportgen.calc import Sheet, Term, _, holds, plural, variable
from reportgen.calc.figures import Drawing
from reportgen.calc.units import unit_of
from reportgen.calc.values import Pin, Quantity
from reportgen.errors import InputError
from reportgen.solvers.pulleys import Drive
from reportgen.solvers.v_belt import installation
from reportgen.solvers.v_belt.design import Design
from reportgen.solvers.v_belt.duty import find_design_power, named_machine
from reportgen.solvers.v_belt.geometry import Geometry, lay_out
from reportgen.solvers.v_belt.inputs import VBelt, require_consistent
from reportgen.solvers.v_belt.limits import Limits, find_limits, least_wrap, speed_tolerance
from reportgen.solvers.v_belt.pulleys import Pulleys, rim_speed, size_pulleys, small_pulley_drives
from reportgen.solvers.v_belt.rating import rate
from reportgen.solvers.v_belt.section import choose_section


def solve(sheet: Sheet, given: VBelt) -> None:
    require_consistent(given)
    state(sheet, given)
    power = find_design_power(sheet, given)
    wanted = _wanted_speed(sheet, given)
    design = choose_section(sheet, given, power, _faster_speed(sheet, given, wanted))
    sheet.section(_("Pulleys"))
    limits = find_limits(design)
    pulleys = size_pulleys(design, limits, wanted, partial(_try_out, design, wanted))
    formula, units = rim_speed(design, pulleys.small, pulleys.small_speed)
    speed = sheet.let(
        "belt_speed",
        "v",
        formula,
        design.settings.speed_unit,
        _("The belt moves at the speed of the pitch circles:"),
        expects=units,
    )
    geometry = lay_out(design, pulleys)
    sizes = pulleys.small, pulleys.large, geometry.distance
    drawing = Drawing(Drive.to_scale(*sizes, pulleys.small_drives).shapes(*sizes), 120, 58)
    sheet.figure("drive", drawing, _("The drive to scale"))
    rating = rate(design, pulleys, geometry)
    if given.friction:
        installation.traction(design, given.friction, geometry.wrap)
    if table := design.find("grooves"):
        installation.grooves(design, table, pulleys, rating.count)
    if table := design.find("belt_constants"):
        installation.tension(design, table, pulleys, geometry, rating, speed)
    if (table := design.find("adjustments")) and geometry.belt.number:
        installation.adjustment(design, table, geometry.belt.number)
    sheet.section(_("Checks"))
    verdicts = [
        *_check_pulleys(design, limits, pulleys, speed),
        _check_wrap(design, geometry),
        _check_driven_speed(design, pulleys, wanted) if wanted else True,
    ]
    _conclude(design, pulleys, geometry, rating.count, all(verdicts))


def state(sheet: Sheet, given: VBelt) -> None:
    sheet.setting("catalog", _("Catalogue"), given.catalog.title)
    if machine := named_machine(given):
        sheet.setting("machine", _("Driven machine"), machine[0])
    if given.section:
        sheet.setting("section", _("Belt section"), given.section)
    sheet.statement(
        _(
            "A motor that delivers {power} at {speed} drives a machine through V-belts. Choose "
            "the section, the pulleys and the belt from the catalogue. Find the centre distance "
            "and the number of belts, and check the drive.",
            power=given.power,
            speed=given.driver_speed,
        )
    )
    wanted = given.speed_ratio * given.driver_speed if given.speed_ratio else given.driven_speed
    small_drives = small_pulley_drives(given, wanted)
    names = [given.driver_diameter or variable("d_1"), given.driven_diameter or variable("d_2")]
    small, large = names if small_drives else names[::-1]
    shapes = Drive.schematic(small_drives).shapes(small, large, variable("C"))
    sheet.scheme(
        "scheme", Drawing(shapes, 105, 50), _("The drive (not to scale)"), in_solution=False
    )


def _try_out(design: Design, wanted: Term | None, small: float) -> int | None:
    """Work the design through on scrap paper."""
    pin = Pin("", Quantity(small, unit_of(design.settings.length_unit)))
    draft = replace(design, sheet=Sheet({"small_diameter": pin}))
    try:
        pulleys = size_pulleys(draft, Limits(None, None, None), wanted, lambda _size: 1)
        return int(rate(draft, pulleys, lay_out(draft, pulleys)).count.value)
    except InputError:
        return None


def _wanted_speed(sheet: Sheet, given: VBelt) -> Term | None:
    if not given.speed_ratio:
        return given.driven_speed
    return sheet.let(
        "driven_speed",
        "n_2",
        given.speed_ratio * given.driver_speed,
        "rpm",
        _("The driven shaft is to turn at:"),
    )


def _faster_speed(sheet: Sheet, given: VBelt, wanted: Term | None) -> Term:
    driver, driven, speed = given.driver_diameter, given.driven_diameter, given.driver_speed
    if driver and driven and holds(driver > driven):
        why = _("This drive raises the speed, so the driven shaft is the faster one:")
        return sheet.let("faster_speed", "n", speed * driver / driven, "rpm", why)
    return wanted if wanted and not (driver and driven) and holds(wanted > speed) else speed


def _check_pulleys(design: Design, limits: Limits, pulleys: Pulleys, speed: Term) -> Iterator[bool]:
    sheet = design.sheet
    if limits.least_diameter:
        yield sheet.check(
            "diameter_is_sufficient",
            pulleys.small >= limits.least_diameter,
            _("The small pulley must not be below the least diameter of the section."),
            otherwise=_("Take larger pulleys or a smaller section."),
        )
    if limits.motor_diameter:
        yield sheet.check(
            "motor_pulley_is_sufficient",
            (pulleys.small if pulleys.small_drives else pulleys.large) >= limits.motor_diameter,
            _("The driver pulley must not be below the least diameter for the motor."),
            otherwise=_("Take larger pulleys."),
        )
    if limits.speed:
        if pulleys.measured_small is not pulleys.small:
            formula, units = rim_speed(design, pulleys.measured_small, pulleys.small_speed)
            speed = sheet.let(
                "rim_speed",
                "v_e",
                formula,
                speed.unit,
                _("The speed limit applies at the outside diameter:"),
                expects=units,
            )
        yield sheet.check(
            "speed_within_limit",
            speed <= limits.speed,
            _("The speed must stay within the limit."),
            otherwise=_("Take smaller pulleys."),
        )


def _check_wrap(design: Design, geometry: Geometry) -> bool:
    why = (
        _("The belt must wrap enough of the small pulley.")
        if design.given.least_wrap_angle
        else _("The belt must wrap enough of the small pulley; the usual limit is assumed.")
    )
    return design.sheet.check(
        "wrap_is_sufficient",
        geometry.wrap >= least_wrap(design.given),
        why,
        otherwise=_("Increase the centre distance."),
    )


def _check_driven_speed(design: Design, pulleys: Pulleys, wanted: Term) -> bool:
    error = design.sheet.let(
        "speed_error",
        "ε",
        abs(pulleys.driven_speed - wanted) / wanted,
        "%",
        _("The driven speed differs from the required one by:"),
        digits=3,
    )
    why = (
        _("This error must stay within the tolerance.")
        if design.given.speed_tolerance
        else _("This error must stay within the tolerance; a usual one is assumed.")
    )
    return design.sheet.check(
        "speed_error_within_limit",
        error <= speed_tolerance(design.given),
        why,
        otherwise=_("Take another pair of pulleys."),
    )


def _conclude(
    design: Design, pulleys: Pulleys, geometry: Geometry, count: Term, is_sound: bool
) -> None:
    belt, whole = geometry.belt.name, int(count.value)
    if design.family == "ribbed":
        belts = plural(
            "one belt {belt} with {count} rib",
            "one belt {belt} with {count} ribs",
            whole,
            belt=belt,
        )
    else:
        belts = plural("{count} belt {belt}", "{count} belts {belt}", whole, belt=belt)
    design.sheet.conclude(
        _(
            "The drive takes {belts}, on pulleys of {small} and {large} at a centre distance of "
            "{distance}.",
            belts=belts,
            small=pulleys.small,
            large=pulleys.large,
            distance=geometry.distance,
        )
    )
    design.sheet.conclude(
        _("It passes every check.")
        if is_sound
        else _("It fails a check above, and must be changed before it is built.")
    )
