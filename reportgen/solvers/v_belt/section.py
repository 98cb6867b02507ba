"""The belt's section, from the catalogue's chart or as the user sets it."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.calc import (
    Candidate,
    Column,
    Reference,
    Sheet,
    Term,
    _,
    holds,
    value_of,
)
from reportgen.catalog import Row, Table
from reportgen.errors import InputError, did_you_mean
from reportgen.reading.tables import match_name
from reportgen.solvers.v_belt.chart import boundary, section_chart
from reportgen.solvers.v_belt.design import Design, required
from reportgen.solvers.v_belt.inputs import VBelt


def choose_section(sheet: Sheet, given: VBelt, power: Term, fast_speed: Term) -> Design:
    sheet.section(_("Belt section"))
    sections = required(given.catalog.find("sections"), given.catalog, "sections")
    stated = _stated_section(given, sections)
    family = (
        given.family or sections.where(**({"section": stated} if stated else {})).words("family")[0]
    )
    names = sections.where(family=family).words("section")
    if not names:
        raise InputError(
            f'The catalogue "{given.catalog.name}" has no {family} belts.',
            did_you_mean(family, sections.words("family")),
            key="options.family",
        )
    chart = given.catalog.find("chart")
    lines = [row for row in (chart.rows if chart else []) if row.words["smaller"] in names]
    if chart and lines and not stated:
        section = _from_chart(sheet, chart, lines, power, fast_speed, names)
    else:
        why = (
            _("The section is set by the problem:")
            if stated
            else _("The catalogue offers this section:")
        )
        section = sheet.choose("section", [], [Candidate(stated or names[0], [])], why, among=names)
    if lines:
        plot = section_chart(lines, power, fast_speed)
        sheet.figure(
            "section_chart",
            plot,
            _("Section chart with the design point; the boundaries are approximate"),
        )
    return Design(sheet, given, section, sections.where(section=section).rows[0], power)


def _stated_section(given: VBelt, sections: Table) -> str | None:
    if given.section is None:
        return None
    known = (sections.where(family=given.family) if given.family else sections).words("section")
    if stated := match_name(given.section, known):
        return stated
    problem = f'The catalogue has no {given.family or "belt"} section "{given.section}".'
    raise InputError(problem, did_you_mean(given.section, known), key="options.section")


def _from_chart(
    sheet: Sheet, chart: Table, lines: Sequence[Row], power: Term, speed: Term, names: list[str]
) -> str:
    candidates: list[Candidate] = []
    for row in lines:
        least = boundary(row, power)
        lost = None if holds(speed > least) else _("too small at this speed")
        shown = max(0, round(value_of(least, "rpm")))
        candidates.append(Candidate(row.words["smaller"], [row.words["smaller"], shown], lost))
    largest = lines[-1].words["larger"]
    candidates.append(Candidate(largest, [largest, "—"]))
    first = next(n for n, each in enumerate(candidates) if each.lost is None)
    candidates[first + 1 :] = [
        replace(each, lost=_("larger than needed")) for each in candidates[first + 1 :]
    ]
    why = _(
        "At the design power, each section serves above a certain speed of the faster shaft "
        "(figure {figure}). The smallest one that serves at {speed} is taken:",
        figure=Reference("section_chart"),
        speed=speed,
    )
    columns = [Column(_("Section")), Column(_("Serves above"), "", "rpm")]
    return sheet.choose(
        "section",
        columns,
        candidates,
        why,
        keys=[power],
        among=names,
        caption=chart.title,
        source=chart.source,
    )
