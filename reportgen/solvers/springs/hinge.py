"""Stock torsion springs that help to lift a hinged lid."""

from reportgen.calc import (
    Reference,
    Sheet,
    Term,
    _,
    cos,
    equals,
    function_of,
    holds,
    number,
    plural,
    variable,
)
from reportgen.calc.figures import spread
from reportgen.catalog import load_catalog
from reportgen.errors import InputError
from reportgen.solvers.inputs import Inputs, Loaded, Option, Required
from reportgen.solvers.solver import Detail, Result, Solver
from reportgen.solvers.springs import figures
from reportgen.solvers.springs.formulas import check_stress, section_modulus, stresses
from reportgen.solvers.springs.stock import WINDINGS, Spring, choose_spring, specify

_RATE = "N*mm/deg"
_LIFTS_ITSELF = _("The springs outweigh the shut lid: it opens by itself and needs a catch.")


class HingeSpring(Inputs):
    lid_mass = Required("m_L", "kg", _("Mass of the lid"))
    gravity_arm = Required("s_1", "mm", _("Distance from the hinge to the centre of gravity"))
    hand_arm = Required("s_2", "mm", _("Distance from the hinge to the handle"))
    hand_force_limit = Required("F_max", "N", _("Largest hand force"), at_least=0)
    opening_angle = Required("φ_max", "deg", _("Opening angle of the lid"), at_most=180)
    spring_angle = Required("α", "deg", _("Twist of the springs with the lid shut"))
    spring_count = Required("z", "", _("Number of springs"), default=2, whole=True)
    rate_tolerance = Required("ε", "%", _("Tolerance on the spring rate"), default=20, at_most=99)
    catalog = Loaded(
        _("Catalogue"), lambda name, files: load_catalog(name, files, "springs"), "hennlich"
    )
    winding = Option(_("Winding"), WINDINGS, default="right")


def solve(sheet: Sheet, given: HingeSpring) -> None:
    _state(sheet, given)
    sheet.section(_("Required spring rate"))
    count, twist = given.spring_count, given.spring_angle
    weight = sheet.let(
        "lid_weight",
        "F_G",
        given.lid_mass * number(9.81, "m/s**2"),
        "N",
        _("The weight of the lid is:"),
    )
    needed = sheet.let(
        "moment_required",
        "M_0",
        (weight * given.gravity_arm - given.hand_force_limit * given.hand_arm) / count,
        "N*mm",
        _(
            "The shut lid is horizontal, where it is hardest to lift. The springs share the "
            "moment that the hand cannot supply:"
        ),
    )
    if not holds(needed > 0):
        alone = sheet.let(
            "hand_force",
            "F_H",
            weight * given.gravity_arm / given.hand_arm,
            "N",
            _("No moment is left for springs. The hand alone needs:"),
        )
        _check_hand(sheet, given, alone)
        sheet.conclude(_("The lid can be lifted by hand, and needs no spring."))
        return
    wanted = sheet.let(
        "rate_required",
        "R_0",
        needed / twist,
        _RATE,
        _("Each spring must reach this moment at the given twist:"),
    )
    sheet.section(_("Choice of a stock spring"))
    low = sheet.let(
        "rate_low",
        "R_min",
        (1 - given.rate_tolerance) * wanted,
        _RATE,
        _("The tolerance allows rates from:"),
    )
    high = sheet.let("rate_high", "R_max", (1 + given.rate_tolerance) * wanted, _RATE, _("up to:"))
    springs = given.catalog.find("springs")
    if not (springs and (stock := springs.where(winding=given.winding)).rows):
        raise InputError(
            "The catalogue has no such springs.", "Take the other winding.", key="options.winding"
        )
    spring = choose_spring(sheet, stock, low, high, twist)

    sheet.section(_("Recalculation"))
    rate = sheet.let(
        "rate",
        "R",
        spring.row.numbers["rate"],
        _RATE,
        _("The spring taken has this rate:"),
        keys=[Reference("spring")],
    )
    moment = sheet.let(
        "moment", "M", rate * twist, "N*mm", _("With the lid shut, each spring gives:")
    )
    hand = sheet.let(
        "hand_force",
        "F_H",
        (weight * given.gravity_arm - count * moment) / given.hand_arm,
        "N",
        _("The balance of moments about the hinge leaves this force to the hand:"),
    )
    _balance(sheet, given, weight, rate, hand)

    sheet.section(_("Stress"))
    stress, _corrected = stresses(sheet, spring["wire"], spring["mean"], moment)
    allowed = sheet.let(
        "allowed_stress",
        "σ_adm",
        spring["moment"] / section_modulus(spring["wire"]),
        "MPa",
        _("The allowed moment in the stock list corresponds to this stress:"),
    )
    sheet.section(_("Checks"))
    fits = [
        sheet.check(
            "rate_within_band", [rate >= low, rate <= high], _("The rate must lie in the band.")
        ),
        sheet.check(
            "angle_is_allowed",
            twist <= spring["angle"],
            _("The spring must allow the twist."),
            otherwise=_("Use more springs, or less twist."),
        ),
        check_stress(sheet, stress, allowed),
    ]
    is_light = _check_hand(sheet, given, hand)
    _order(sheet, given, spring)
    _conclude(sheet, given, spring, hand, all(fits), is_light)


def _state(sheet: Sheet, given: HingeSpring) -> None:
    if holds(given.spring_angle < given.opening_angle):
        raise InputError(
            "The springs would be unwound before the lid is open.",
            "Give at least opening_angle.",
            key="given.spring_angle",
        )
    sheet.setting("catalog", _("Catalogue"), given.catalog.title)
    sheet.statement(
        _(
            "A lid of {mass} is hinged along one edge. Torsion springs in the hinge are to help, "
            "so that a hand force of {force} lifts it. Choose a stock spring, find the force that "
            "it leaves and the angle at which the lid balances, and write the order.",
            mass=given.lid_mass,
            force=given.hand_force_limit,
        )
    )
    sheet.scheme(
        "scheme",
        figures.lid(given.gravity_arm, given.hand_arm, given.opening_angle),
        _("The shut lid with its forces"),
    )


def _check_hand(sheet: Sheet, given: HingeSpring, force: Term) -> bool:
    return sheet.check(
        "hand_force_within_limit",
        force <= given.hand_force_limit,
        _("The hand force must stay within the limit."),
        otherwise=_("Wind the springs further, or take stiffer ones."),
    )


def _balance(sheet: Sheet, given: HingeSpring, weight: Term, rate: Term, hand: Term) -> None:
    sheet.section(_("Balance of the lid"))
    opening = variable("φ", "deg")
    of_lid = weight * given.gravity_arm * cos(opening)
    of_springs = given.spring_count * rate * (given.spring_angle - opening)
    equation, end = equals(of_lid, of_springs), min(given.spring_angle.to("deg"), 90)
    curves = [function_of(each, [opening], "N*m") for each in (of_lid, of_springs)]
    balance = None
    # The weight leads most where the two curves are parallel; a balance lies beyond that.
    lead = max(spread(0, end, 91), key=lambda angle: curves[0](angle) - curves[1](angle))
    if holds(hand < 0):
        sheet.remark(_LIFTS_ITSELF)
    if curves[0](end) > curves[1](end):
        sheet.remark(
            _(
                "The springs are unwound before they outweigh the lid: it balances nowhere, and "
                "needs a stay."
            )
        )
    elif curves[0](lead) >= curves[1](lead):
        why = _(
            "As the lid opens, the arm of its weight shrinks and the springs unwind. It balances "
            "where the two moments are equal:"
        )
        balance = sheet.solve(
            "balance_angle", opening, equation, (number(lead, "deg"), number(end, "deg")), why
        )
        if holds(balance < given.opening_angle):
            sheet.remark(_("Past this angle the springs push the lid open, so it needs a stop."))
        else:
            sheet.remark(_("The lid does not open so far, so it needs a stay to remain open."))
    reach = max(given.opening_angle.to("deg"), end)
    sheet.figure(
        "moments",
        figures.moments(curves[0], curves[1], reach, balance),
        _("Moments about the hinge against the opening"),
    )


def _order(sheet: Sheet, given: HingeSpring, spring: Spring) -> None:
    sheet.section(_("Order specification"))
    wire, mean = spring["wire"], spring["mean"]
    drawing = figures.spring(
        wire,
        mean,
        spring["body"],
        mean.to("mm") / wire.to("mm"),
        spring["coils"].value,
        spring["leg_length"],
    )
    sheet.figure("spring_drawing", drawing, _("The spring; its legs are drawn schematically"))
    specify(sheet, spring, given.catalog, given.spring_count)


def _conclude(
    sheet: Sheet, given: HingeSpring, spring: Spring, hand: Term, fits: bool, is_light: bool
) -> None:
    article = spring.row.words["article"]
    if not fits:
        sheet.conclude(
            _(
                "Spring {article} does not meet the conditions, as the checks show. Change the "
                "number of springs or their twist, or have one made.",
                article=article,
            )
        )
        return
    sheet.conclude(
        plural(
            "The hinge takes {count} spring {article}.",
            "The hinge takes {count} springs {article}.",
            int(given.spring_count.value),
            article=article,
        )
    )
    if holds(hand < 0):
        sheet.conclude(_LIFTS_ITSELF)
    elif is_light:
        sheet.conclude(_("The hand force is {force}, within the limit.", force=hand))
    else:
        sheet.conclude(
            _(
                "The hand force is {force}, which is above the limit of {limit}.",
                force=hand,
                limit=given.hand_force_limit,
            )
        )


SOLVER = Solver(
    "hinge-spring",
    _("Springs for a hinged lid"),
    HingeSpring,
    solve,
    results=(
        Detail("lid_weight", "N", _("Weight of the lid")),
        Result("moment_required", "N*mm", _("Required moment of one spring")),
        Result("rate_required", _RATE, _("Required spring rate")),
        Result("spring", "", _("Stock spring")),
        Result("rate", _RATE, _("Spring rate")),
        Result("moment", "N*mm", _("Spring moment")),
        Result("hand_force", "N", _("Hand force")),
        Result("balance_angle", "deg", _("Balance angle")),
        Result("stress", "MPa", _("Bending stress")),
        Detail("stress_corrected", "MPa", _("Corrected stress")),
        Result("rate_within_band", "", _("The rate lies in the band")),
        Result("angle_is_allowed", "", _("The spring allows the twist")),
        Result("stress_within_limit", "", _("The spring bears a static load")),
        Result("hand_force_within_limit", "", _("The hand force is within the limit")),
    ),
    example="hinge-spring-lid.toml",
    magnitudes=True,
)
