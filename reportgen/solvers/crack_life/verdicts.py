"""What the girder's life means: when to repair it, and whether the method is on the safe side."""

import math

from reportgen.calc import Integral, Reference, Sheet, Term, _, holds, plural, variable
from reportgen.solvers.crack_life import figures
from reportgen.solvers.crack_life.figures import Growth
from reportgen.solvers.crack_life.inputs import CrackLife
from reportgen.solvers.crack_life.laws import PARIS_UNITS, Laws, geometry_factor, intensity


def conclude_repair(
    sheet: Sheet, given: CrackLife, allowed: Term, months: Term, is_strong: bool
) -> None:
    conclude, whole_months = sheet.conclude, math.floor(round(months.value, 9))
    conclude(
        _(
            "The allowed number of load cycles for the cracked girder is {allowed:equation}; "
            "it takes {monthly} a month.",
            allowed=allowed,
            monthly=given.cycles_per_month,
        )
    )
    if whole_months:
        conclude(
            plural(
                "By the number of cycles, repair is due in {count} month.",
                "By the number of cycles, repair is due in {count} months.",
                whole_months,
            )
        )
    else:
        conclude(_("By the number of cycles, repair is due in less than a month."))
    if is_strong:
        conclude(
            _(
                "Until then the strength is sufficient, so the section, the steel and the "
                "duty can stay as they are."
            )
        )
    else:
        conclude(
            _(
                "But the required safety factor is not kept until then. Repair the girder "
                "before further service, or lower its stress by a larger section or a lighter "
                "duty."
            )
        )


def cross_check(
    sheet: Sheet,
    laws: Laws,
    growth: Growth,
    zone: Term,
    width: Term,
    life: Term,
    allowed: Term,
    crack_at_allowed: Term,
) -> None:
    crack = variable("l", "m")
    sheet.section(_("Cross-check by numerical integration"))
    effective = zone * crack
    rate = growth.paris.rate(intensity(growth.stress, effective, geometry_factor(effective, width)))
    integrated = sheet.let(
        "life_integrated",
        "N_T",
        Integral(1 / rate, crack, growth.start, growth.end),
        "",
        _(
            "The constants $C$ and $m$ were fitted to effective lengths, yet formula {life} "
            "integrates the bare length. Integrating law {paris} numerically, with the "
            "plastic zone and a varying geometry factor, gives:",
            life=laws.life,
            paris=laws.paris,
        ),
        expects=PARIS_UNITS,
    )
    margin = sheet.let(
        "integrated_margin",
        "n_T",
        integrated / allowed,
        "",
        _("Against this life, the allowed cycles keep a safety factor of:"),
    )
    if holds(integrated < life):
        verdict = _(
            "Numerical integration gives {integrated} cycles, fewer than the {life} of the "
            "simplified formula. The integration is on the safe side; the simplified formula "
            "overestimates the life, and the true safety factor on cycles is {margin}.",
            integrated=integrated,
            life=life,
            margin=margin,
        )
    else:
        verdict = _(
            "Numerical integration gives {integrated} cycles, no fewer than the {life} of the "
            "simplified formula, which is therefore on the safe side.",
            integrated=integrated,
            life=life,
        )
    sheet.remark(_("Figure {figure} shows both curves.", figure=Reference("girder_growth")))
    plot = figures.girder_growth(
        growth,
        figures.integrated_curve(growth, rate, crack),
        life,
        integrated,
        allowed,
        crack_at_allowed,
    )
    sheet.figure("girder_growth", plot, _("Growth of the crack at the service stress"))
    sheet.conclude(verdict)
