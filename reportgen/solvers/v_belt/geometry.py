"""The belt's length, the centre distance and the angles."""

from dataclasses import dataclass

from reportgen.calc import (
    PI,
    Candidate,
    Column,
    Expr,
    Reading,
    Reference,
    Term,
    _,
    asin,
    holds,
    number,
    sqrt,
    value_of,
)
from reportgen.catalog import read_row
from reportgen.errors import InputError
from reportgen.solvers.pulleys import require_clearance
from reportgen.solvers.v_belt.design import Design, required
from reportgen.solvers.v_belt.pulleys import Pulleys
from reportgen.solvers.v_belt.stock import Belt, stock_belts

_REACH = 0.03  # how far past the end of a list a trial length may lie


@dataclass(frozen=True)
class Geometry:
    belt: Belt
    length: Term
    distance: Term
    wrap: Term


def lay_out(design: Design, pulleys: Pulleys) -> Geometry:
    sheet, unit = design.sheet, design.settings.length_unit
    sheet.section(_("Belt length and centre distance"))
    small, large = pulleys.measured_small, pulleys.measured_large
    arcs = (number(1.57) if design.settings.rounded_pi else PI / 2) * (large + small)

    def length_at(distance: Expr) -> Expr:
        return 2 * distance + arcs + (large - small) ** 2 / (4 * distance)

    first = _trial_distance(design, pulleys)
    trial = sheet.let(
        "trial_length",
        "L_0",
        length_at(first),
        unit,
        _("At the trial centre distance the belt would have this length:"),
    )
    belt = _choose_belt(design, trial, value_of(length_at((large + small) / 2), unit))
    length = sheet.let(
        "belt_length",
        "L",
        number(belt.length, unit),
        unit,
        _("Its length is:"),
        keys=[Reference("belt")],
    )
    if not holds(length > length_at((large + small) / 2)):
        raise InputError(
            "This belt is too short to pass round the pulleys.",
            "Take a longer one.",
            key="step belt_length",
        )
    free = sheet.let(
        "free_length",
        "B",
        length - arcs,
        unit,
        _(
            "Formula {trial:ref} is now solved for the centre distance. First, the belt less the "
            "two half circles:",
            trial=trial,
        ),
    )
    is_corrected = design.given.groove == "SP"
    distance = sheet.let(
        "plain_centre_distance" if is_corrected else "centre_distance",
        "C_1" if is_corrected else "C",
        (free + sqrt(free**2 - 2 * (large - small) ** 2)) / 4,
        unit,
        _("The root of the quadratic equation is the centre distance:"),
    )
    if is_corrected:
        distance = _for_sp_grooves(design, distance)
    require_clearance(distance, small, large, "step centre_distance")
    between = sheet.let(
        "span_angle",
        "γ",
        2 * asin((large - small) / (2 * distance)),
        "deg",
        _("The two spans open toward the large pulley at this angle:"),
    )
    wrap = sheet.let(
        "wrap_angle",
        "α",
        number(180, "deg") - between,
        "deg",
        _("The belt wraps the small pulley through this angle:"),
    )
    return Geometry(belt, length, distance, wrap)


def _trial_distance(design: Design, pulleys: Pulleys) -> Term:
    if stated := design.given.trial_centre_distance:
        require_clearance(
            stated, pulleys.measured_small, pulleys.measured_large, "given.trial_centre_distance"
        )
        return stated
    if holds(pulleys.ratio > 3):
        formula: Expr = pulleys.large
        why = _(
            "No centre distance is given. For a ratio over 3, a first value is the large diameter:"
        )
    else:
        formula = (pulleys.ratio + 1) * pulleys.small / 2 + pulleys.small
        why = _("No centre distance is given. For a ratio up to 3, a first value is:")
    return design.sheet.let(
        "trial_centre_distance", "C_0", formula, design.settings.length_unit, why
    )


def _choose_belt(design: Design, trial: Term, touching: float) -> Belt:
    """`touching` is the length at which the pulleys would touch."""
    belts, source = stock_belts(design)
    usable = [belt for belt in belts if belt.length > touching]
    takes_longer = design.settings.belt_choice == "next-longer"
    if takes_longer:
        best = next((belt for belt in usable if belt.length >= trial.value * (1 - 1e-12)), None)
        why = _("The next longer standard belt is taken:")
    else:
        best = min(usable, key=lambda belt: abs(belt.length - trial.value), default=None)
        why = _("The nearest standard belt is taken:")
    # A first distance by the rule is only a minimum, so any longer belt will do for it.
    shortest = belts[0].length * (1 - _REACH) if belts and design.given.trial_centre_distance else 0
    if best is None or not shortest <= trial.value <= belts[-1].length * (1 + _REACH):
        if not (belts and design.sheet.is_pinned("belt")):
            covered = (
                f"{belts[0].length:g} to {belts[-1].length:g} {trial.unit}" if belts else "none"
            )
            raise InputError(
                f"A belt of {trial.value:.5g} {trial.unit} is needed, but the {design.section} "
                f"belts of this catalogue run from {covered}.",
                "Change the trial centre distance, the pulleys or the section.",
                key="step belt",
            )
        best = belts[0] if trial.value < shortest else belts[-1]
    index, candidates = belts.index(best), []
    for belt in belts[max(index - 1, 0) : index + 2]:
        if belt.length <= touching or (takes_longer and belt.length < best.length):
            lost = _("too short")
        else:
            lost = _("longer than needed") if takes_longer else _("further off")
        candidates.append(
            Candidate(belt.name, [belt.name, belt.length], None if belt is best else lost)
        )
    columns = [Column(_("Belt")), Column(_("Length"), "L", str(trial.unit))]
    named = {belt.name: belt for belt in belts}
    return named[
        design.sheet.choose(
            "belt",
            columns,
            candidates,
            why,
            keys=[trial],
            among=named,
            caption=_("Standard belts"),
            source=source,
        )
    ]


def _for_sp_grooves(design: Design, distance: Term) -> Term:
    def read() -> Reading:
        what = f"SP groove for section {design.section}"
        table = required(design.find("groove_corrections"), design.catalog, what)
        return read_row(table, ["groove", "section", "correction"], "correction")

    sheet, unit = design.sheet, distance.unit
    why = _(
        "In an SP groove this belt does not run on the datum diameter, which shifts the shafts:"
    )
    shift = sheet.look_up("groove_correction", "ΔC", read, unit, why)
    return sheet.let(
        "centre_distance", "C", distance + shift, unit, _("The corrected centre distance is:")
    )
