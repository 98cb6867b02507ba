"""What a crack-life problem gives."""

from reportgen.calc import _, holds
from reportgen.errors import Fault, Faults
from reportgen.solvers.inputs import Inputs, Required


class CrackLife(Inputs):
    tensile_strength = Required("σ_B", "MPa", _("Tensile strength"))
    yield_strength = Required("σ_T", "MPa", _("Yield strength"))
    static_safety_factor = Required("n_B", "", _("Static safety factor"), at_least=1)
    required_safety_factor = Required("[n]", "", _("Required safety factor on stress"), at_least=1)
    cycle_safety_factor = Required("n_N", "", _("Safety factor on cycles"), at_least=1)
    cycles_per_month = Required("N_m", "", _("Load cycles per month"))
    flange_width = Required("b", "m", _("Flange width"))
    flange_thickness = Required("t", "m", _("Flange thickness"))
    flange_crack = Required("l_b", "m", _("Crack length in the flange"))
    specimen_width = Required("B", "m", _("Specimen width"))
    specimen_crack = Required("l_1", "m", _("Initial crack in the specimen"))
    specimen_stress = Required("Δσ_n", "MPa", _("Test stress range on the net section"))
    cycles_per_interval = Required("ΔN", "", _("Cycles in each test interval"))
    growth_1 = Required("Δl_1", "m", _("Crack growth in the first interval"))
    growth_2 = Required("Δl_2", "m", _("Crack growth in the second interval"))
    fracture_crack = Required("l_c", "m", _("Crack length at the specimen's fracture"))


def require_consistent(given: CrackLife, exponent_is_pinned: bool) -> None:
    measured = given.specimen_crack + given.growth_1 + given.growth_2
    rules = [
        (
            "yield_strength",
            given.yield_strength <= given.tensile_strength,
            "The yield strength is above the tensile strength.",
            "Check whether they are swapped.",
        ),
        (
            "flange_crack",
            given.flange_crack < given.flange_width,
            "The crack runs through the whole flange.",
            "Give less than flange_width.",
        ),
        (
            "fracture_crack",
            given.fracture_crack < given.specimen_width,
            "The crack runs through the whole specimen.",
            "Give less than specimen_width.",
        ),
        (
            "fracture_crack",
            given.fracture_crack >= measured,
            "The specimen would break before its growth was measured.",
            "Give at least specimen_crack + growth_1 + growth_2.",
        ),
    ]
    if not exponent_is_pinned:
        rules.append(
            (
                "growth_2",
                given.growth_2 > given.growth_1,
                "By Paris's law a longer crack grows faster.",
                "Give more than growth_1.",
            )
        )
    broken = (
        Fault(problem, remedy, key=f"given.{name}")
        for name, rule, problem, remedy in rules
        if not holds(rule)
    )
    Faults(broken).raise_any()
