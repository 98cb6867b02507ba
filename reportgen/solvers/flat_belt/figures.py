"""The drive with its points, and the stress–length diagram."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.calc import Cell, Term, _
from reportgen.calc.figures import Area, Axis, Dots, Drawing, Label, Line, Plot, Point, Shape, Side
from reportgen.solvers.pulleys import Drive


class Stresses(NamedTuple):
    initial: Term
    centrifugal: Term
    on_small: Term
    on_large: Term
    tight: Term
    slack: Term


class Station(NamedTuple):
    point: str
    position: Term
    before: Term
    after: Term


def drive_drawing(drive: Drive, small: Cell, large: Cell, distance: Cell) -> Drawing:
    (b, a, f), (c, d, e) = drive.span(upper=False), drive.span(upper=True)
    marks: list[tuple[Point, str, Side]] = [
        (a, "A", "s"),
        (b, "B", "sw"),
        (c, "C", "nw"),
        (d, "D", "n"),
        (e, "E", "nw"),
        (f, "F", "sw"),
    ]
    labels = [Label(*mark) for mark in marks]
    return Drawing(
        [*labels, *drive.shapes(small, large, distance), Dots([a, b, c, d, e, f])], 125, 62
    )


def stress_diagram(stations: Sequence[Station], stresses: Stresses, peak: Term) -> Plot:
    total = [(s.position.value, stress.value) for s in stations for stress in (s.before, s.after)]
    straight = [
        (s.position.value, (stresses.tight if s.point in "CDE" else stresses.slack).value)
        for s in stations
    ]
    length, base = total[-1][0], stresses.centrifugal.value
    at_rest = base + stresses.initial.value
    highest = max(total, key=lambda point: point[1])
    top = 1.24 * max(highest[1], peak.value)
    shapes: list[Shape] = [
        Area([(0, 0), (0, base), (length, base), (length, 0)], "green", None, _("centrifugal")),
        Area([(0, base), *straight, (length, base)], "blue", None, _("initial tension and load")),
        Area([*total, *straight[::-1]], "orange", None, _("bending")),
        Line([(0, at_rest), (length, at_rest)], "dashed", "blue", legend=_("without load")),
        *(Line([(x, 0), (x, top)], "centre", "grey") for x, _stress in straight[1:-1]),
        Line(total, "thick"),
        Dots([highest], "red"),
        Label(highest, peak, "ne", "red"),
        *(Label((s.position.value, top), s.point, "s") for s in stations),
    ]
    _a, b, c, d, e, f, _end = stations
    values: list[tuple[Station, Term, Side]] = [
        (b, b.before, "nw"),
        (b, b.after, "nw"),
        (c, c.before, "ne"),
        (d, d.after, "ne"),
        (e, e.after, "ne"),
        (f, f.before, "ne"),
    ]
    for station, stress, side in values:
        if (at := (station.position.value, stress.value)) != highest:
            shapes.append(Label(at, stress.shown.value, side))
    return Plot(
        Axis(_("Position"), "s", "mm", 0, length, exact=True),
        Axis(_("Stress"), "σ", "MPa", min(0, 1.2 * stresses.slack.value), top, exact=True),
        shapes,
        height=72,
    )
