"""The section chart: its boundaries, computed from the catalogue's lines, and its plot."""

import math
from collections.abc import Sequence

from reportgen.calc import Expr, Term, _, function_of, minimum, variable
from reportgen.calc.figures import Axis, Dots, Label, Line, Plot, Shape, spread
from reportgen.catalog import Row


def boundary(line: Row, power: Expr) -> Expr:
    """The speed above which the smaller of two sections serves."""
    speed = line.numbers["slope"] * power + line.numbers["intercept"]
    return minimum(speed, line.numbers["cap"]) if "cap" in line.numbers else speed


def section_chart(lines: Sequence[Row], power: Term, speed: Term) -> Plot:
    point = power.value, speed.to("rpm")
    left, right = min(1, point[0] / 2), max(1000 if len(lines) < 3 else 500, point[0] * 2)
    bottom, top = min(100, point[1] / 1.5), max(6000, point[1] * 1.5)
    along = variable("P_d", power.unit)
    powers = [math.exp(x) for x in spread(math.log(left), math.log(right), 400)]
    curves = [function_of(boundary(line, along), [along], "rpm") for line in lines]
    shapes: list[Shape] = [
        Line([(x, curve(x)) for x in powers if bottom <= curve(x) <= top], "solid", "blue")
        for curve in curves
    ]
    names = [*(line.words["smaller"] for line in lines), lines[-1].words["larger"]]
    level = 300 if point[1] > 500 else 900  # the names stay clear of the design point
    crossings = [next((x for x in powers if curve(x) >= level), right) for curve in curves]
    for name, start, end in zip(names, [left, *crossings], [*crossings, right], strict=True):
        # A narrow field at the left edge is named higher up, where it has opened out.
        at = (math.sqrt(start * end), level) if end / start > 1.6 else (start * 1.4, top / 2)
        shapes.append(Label(at, name, colour="blue"))
    shapes += [
        Line([(left, point[1]), point, (point[0], bottom)], "dashed", "red"),
        Dots([point], "red"),
        Label(point, power, "ne", "red"),
    ]
    return Plot(
        Axis(_("Design power"), "P_d", str(power.unit), left, right, log=True, exact=True),
        Axis(_("Faster shaft"), "n", "rpm", bottom, top, log=True, exact=True),
        shapes,
        120,
        52,
    )
