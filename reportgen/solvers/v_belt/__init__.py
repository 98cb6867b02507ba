"""Selection of a V-belt drive from a catalogue."""

from reportgen.calc import _
from reportgen.solvers.solver import Detail, Result, Solver
from reportgen.solvers.v_belt.inputs import VBelt
from reportgen.solvers.v_belt.method import solve

SOLVER = Solver(
    "v-belt",
    _("Selection of a V-belt drive"),
    VBelt,
    solve,
    results=(
        Detail("service_factor", "", _("Service factor")),
        Result("design_power", "kW", _("Design power")),
        Result("section", "", _("Belt section")),
        Result("small_diameter", "mm", _("Diameter of the small pulley")),
        Result("large_diameter", "mm", _("Diameter of the large pulley")),
        Result("actual_driven_speed", "rpm", _("Actual driven speed")),
        Detail("speed_error", "%", _("Error in the driven speed")),
        Result("belt_speed", "m/s", _("Belt speed")),
        Detail("trial_length", "mm", _("Trial length")),
        Result("belt", "", _("Belt")),
        Result("belt_length", "mm", _("Belt length")),
        Result("centre_distance", "mm", _("Centre distance")),
        Result("span_angle", "deg", _("Angle between the spans")),
        Result("wrap_angle", "deg", _("Angle of wrap")),
        Detail("basic_rating", "kW", _("Basic rating")),
        Detail("ratio_rating", "kW", _("Additional rating for the speed ratio")),
        Detail("arc_factor", "", _("Arc of contact factor")),
        Detail("length_factor", "", _("Length factor")),
        Result("rating_per_belt", "kW", _("Corrected rating")),
        Result("belt_count", "", _("Number of belts or ribs")),
        Result("traction_coefficient", "", _("Traction coefficient")),
        Result("pulley_width", "mm", _("Width of the pulleys")),
        Detail("span_length", "mm", _("Length of a straight span")),
        Result("initial_tension", "N", _("Initial tension")),
        Result("deflection", "mm", _("Test deflection")),
        Result("deflection_force_min", "N", _("Least deflection force")),
        Result("deflection_force_retension", "N", _("Deflection force on retensioning")),
        Result("deflection_force_new", "N", _("Deflection force for a new belt")),
        Result("shaft_load", "N", _("Static shaft load")),
        Result("adjustment_inward", "mm", _("Inward adjustment")),
        Result("adjustment_outward", "mm", _("Outward adjustment")),
        Result("diameter_is_sufficient", "", _("The small pulley is large enough")),
        Result("motor_pulley_is_sufficient", "", _("The pulley suits the motor")),
        Result("speed_within_limit", "", _("The speed is within the limit")),
        Result("wrap_is_sufficient", "", _("The angle of wrap is sufficient")),
        Result("speed_error_within_limit", "", _("The driven speed is close enough")),
    ),
    example="v-belt-jis-fan.toml",
    magnitudes=True,
)
