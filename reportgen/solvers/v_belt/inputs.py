"""What a V-belt problem gives."""

from reportgen.calc import _, in_context
from reportgen.catalog import load_catalog
from reportgen.errors import Fault, Faults
from reportgen.solvers.inputs import Inputs, Loaded, Option, Optional, OptionalOption, Required

DUTIES = {
    "light": in_context("duty", "light"),
    "normal": in_context("duty", "normal"),
    "heavy": in_context("duty", "heavy"),
    "very-heavy": in_context("duty", "very heavy"),
    "chokable": in_context("duty", "chokable equipment"),
}


class VBelt(Inputs):
    power = Required("P", "kW", _("Power"))
    driver_speed = Required("n_1", "rpm", _("Speed of the driver pulley"))
    driven_speed = Optional("n_2", "rpm", _("Required driven speed"))
    speed_ratio = Optional("i", "", _("Speed ratio, driven to driver"))
    driver_diameter = Optional("d_1", "mm", _("Diameter of the driver pulley"))
    driven_diameter = Optional("d_2", "mm", _("Diameter of the driven pulley"))
    trial_centre_distance = Optional("C_0", "mm", _("Trial centre distance"))
    hours_per_day = Required("t", "h", _("Daily running time"), at_most=24, named_unit=True)
    friction = Optional("μ", "", _("Coefficient of friction"), at_most=5)
    least_wrap_angle = Optional("α_min", "deg", _("Least angle of wrap"), at_most=180)
    speed_tolerance = Optional("ε_max", "%", _("Allowed error in the driven speed"), at_most=50)

    catalog = Loaded(
        _("Catalogue"), lambda name, files: load_catalog(name, files, "v-belt"), "metric"
    )
    family = OptionalOption(
        _("Belt family"),
        {
            "classical": in_context("belt", "classical"),
            "narrow": in_context("belt", "narrow"),
            "ribbed": in_context("belt", "ribbed"),
        },
    )
    section = OptionalOption(_("Belt section"), None)
    duty = OptionalOption(_("Duty"), DUTIES)
    machine = OptionalOption(_("Driven machine"), None)
    motor = Option(
        _("Motor"),
        {"normal-torque": _("normal starting torque"), "high-torque": _("high starting torque")},
        default="normal-torque",
    )
    idler = OptionalOption(
        _("Idler"),
        {
            "slack-inside": _("inside the slack side"),
            "slack-outside": _("outside the slack side"),
            "tight-inside": _("inside the tight side"),
            "tight-outside": _("outside the tight side"),
        },
    )
    groove = OptionalOption(
        _("Groove"), {"standard": in_context("groove", "standard"), "SP": _("SP profile")}
    )


def require_consistent(given: VBelt) -> None:
    faults = Faults()
    if given.driven_speed and given.speed_ratio:
        problem = "driven_speed and speed_ratio say the same thing."
        faults.append(Fault(problem, "Give one of them.", key="given.speed_ratio"))
    has_both = given.driver_diameter and given.driven_diameter
    if not (given.driven_speed or given.speed_ratio or has_both):
        remedy = "Give driven_speed, speed_ratio, or both diameters."
        faults.append(Fault("The ratio is not determined.", remedy, key="given.driven_speed"))
    if (given.duty is None) == (given.machine is None):
        remedy = f"Under [options], name the machine or set duty to one of: {', '.join(DUTIES)}."
        faults.append(
            Fault("Exactly one of duty and machine is needed.", remedy, key="options.duty")
        )
    faults.raise_any()
