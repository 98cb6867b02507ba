"""Bring a solver's drawing or plot to paper, with its labels in one language."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from weakref import WeakKeyDictionary

from reportgen.calc import Cell, Column, Term
from reportgen.calc.figures import (
    Area,
    Axis,
    Dimension,
    Dots,
    Drawing,
    Label,
    Line,
    Plot,
    Point,
    Shape,
    Side,
    rectangle,
)
from reportgen.render.document import TEXT_WIDTH, Inline, Maths, plain
from reportgen.render.figures.canvas import LABEL_SIZE, Canvas
from reportgen.render.figures.pens import ARROW_LENGTH, arrowhead, ink, stroke
from reportgen.render.figures.scales import Scale, scale_for
from reportgen.render.maths.boxes import Atom, Row
from reportgen.render.maths.typesetter import Layout, typeset
from reportgen.render.svg import Bounds, Graphic, path
from reportgen.render.tables import column_head
from reportgen.render.wording import Wording

POINTS_PER_MM = 72 / 25.4
ToPaper = Callable[[Point], Point]


# The lines and areas of a figure are the same in every language and every kind of document.
_artwork: WeakKeyDictionary[Drawing | Plot, dict[int, tuple[str, list[Point]]]] = (
    WeakKeyDictionary()
)


def draw(picture: Drawing | Plot, say: Wording) -> Graphic:
    canvas, inked = Canvas(), _artwork.setdefault(picture, {})
    to_paper = _axes(picture, canvas, say) if isinstance(picture, Plot) else _fitted(picture)
    for index, shape in enumerate(picture.shapes):
        if isinstance(shape, Dimension):
            _dimension(shape, to_paper, canvas, say)
        elif not isinstance(shape, Label) and shape.points:
            if index not in inked:
                points = [to_paper(point) for point in shape.points]
                inked[index] = ink(shape, points), Bounds.around(points).corners
            canvas.add(*inked[index], beneath=isinstance(picture, Plot) and isinstance(shape, Area))
    for shape in picture.shapes:
        if isinstance(shape, Label):
            text, at = _label(shape.text, say), to_paper(shape.at)
            canvas.label(
                text, at, shape.side, colour=shape.colour, upright=shape.upright, movable=True
            )
    _legend(picture.shapes, canvas, say)
    return canvas.finish(TEXT_WIDTH)


def _label(content: Cell, say: Wording) -> Layout:
    return _set([Maths(say.equation(content))] if isinstance(content, Term) else say(content))


def _set(text: Inline) -> Layout:
    boxes = (s.box if isinstance(s, Maths) else Atom(plain([s]), "upright") for s in text)
    return typeset(Row(tuple(boxes)))


def _fitted(drawing: Drawing) -> ToPaper:
    points: list[Point] = []
    for shape in drawing.shapes:
        if isinstance(shape, Dimension):
            points += [shape.start, shape.end, *_dimension_line(shape)]
        else:
            points += [shape.at] if isinstance(shape, Label) else shape.points
    left, low, right, high = Bounds.around(points)
    scale = POINTS_PER_MM / max((right - left) / drawing.width, (high - low) / drawing.height)
    return lambda point: ((point[0] - left) * scale, (low - point[1]) * scale)


def _dimension_line(dimension: Dimension) -> list[Point]:
    (x1, y1), (x2, y2) = dimension.start, dimension.end
    ratio = dimension.offset / (math.dist(dimension.start, dimension.end) or 1)
    return [(x - (y2 - y1) * ratio, y + (x2 - x1) * ratio) for x, y in ((x1, y1), (x2, y2))]


def _dimension(dimension: Dimension, to_paper: ToPaper, canvas: Canvas, say: Wording) -> None:
    start, end = map(to_paper, _dimension_line(dimension))
    feet = to_paper(dimension.start), to_paper(dimension.end)
    lines = [[start, end]] + [
        [foot, _beyond(foot, tip, 3)] for foot, tip in zip(feet, (start, end), strict=True)
    ]
    shafts = [[start, end], [end, start]]
    if math.dist(start, end) < 2.6 * ARROW_LENGTH:  # no room between: the arrows point inward
        shafts = [[_beyond(other, tip, 1.7 * ARROW_LENGTH), tip] for other, tip in shafts]
        lines += shafts
    heads = "".join(map(arrowhead, shafts))
    canvas.add(path(lines, stroke("thin")) + heads, [point for line in lines for point in line])

    text = _label(dimension.text, say)
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    side: Side
    if abs(end[0] - start[0]) >= abs(end[1] - start[1]):
        side, upright = "s" if start[1] > feet[0][1] + 1 else "n", True
        middle = middle[0], middle[1] + 2 * (side == "s")  # clear of the extension lines
    else:
        side = "e" if start[0] > feet[0][0] + 1 else "w"
        upright = text.width * LABEL_SIZE > math.dist(start, end)
    canvas.label(text, middle, side, upright=upright, movable=True)


def _beyond(start: Point, end: Point, extra: float) -> Point:
    ratio = extra / (math.dist(start, end) or math.inf)
    return end[0] + (end[0] - start[0]) * ratio, end[1] + (end[1] - start[1]) * ratio


def _axes(plot: Plot, canvas: Canvas, say: Wording) -> ToPaper:
    x = scale_for(plot.x, plot.width * POINTS_PER_MM)
    y = scale_for(plot.y, plot.height * POINTS_PER_MM)
    frame = rectangle(0, -y.length, x.length, 0)
    majors = [value for value, _ in x.ticks], [value for value, _ in y.ticks]
    for (across, up), shade in (((x.minor, y.minor), "#e6e6e6"), (majors, "#c8c8c8")):
        lines = [[(x(value), 0.0), (x(value), -y.length)] for value in across]
        lines += [[(0.0, -y(value)), (x.length, -y(value))] for value in up]
        canvas.add(path(lines, f'stroke="{shade}" stroke-width="0.4"'), frame)
    canvas.add(path([frame], f'fill="none" {stroke("thin")}', closed=True), frame)
    for value, text in x.ticks:
        canvas.label(_label(text, say), (x(value), 1), "s")
    for value, text in y.ticks:
        canvas.label(_label(text, say), (-1, -y(value)), "w")
    bounds = canvas.bounds
    canvas.label(_axis_title(plot.x, x, say), (x.length / 2, bounds.bottom - 2), "s")
    canvas.label(_axis_title(plot.y, y, say), (bounds.left + 1, -y.length / 2), "w", upright=False)
    canvas.frame = Bounds.around(frame)
    return lambda point: (x(point[0]), -y(point[1]))


def _axis_title(axis: Axis, scale: Scale, say: Wording) -> Layout:
    title = column_head(Column(axis.label, axis.symbol, axis.unit), say)
    factor = (" (×", *say(Decimal(1).scaleb(scale.power)), ")") if scale.power else ()
    return _set([*title, *factor])


def _legend(shapes: Sequence[Shape], canvas: Canvas, say: Wording) -> None:
    """Entries in centred rows below the figure, where they cover nothing."""
    bounds = canvas.frame or canvas.bounds
    rows: list[list[tuple[Line | Area | Dots, Layout, float]]] = [[]]
    for shape in shapes:
        if isinstance(shape, Line | Area | Dots) and shape.legend:
            text = _label(shape.legend, say)
            width = text.width * LABEL_SIZE + 32
            if rows[-1] and sum(w for *_, w in rows[-1]) + width > bounds.right - bounds.left + 30:
                rows.append([])
            rows[-1].append((shape, text, width))
    y = canvas.bounds.bottom + 8
    for entries in rows:
        x = (bounds.left + bounds.right - sum(width for *_, width in entries) + 12) / 2
        for shape, text, width in entries:
            samples = {Line: [(x, y), (x + 16, y)], Dots: [(x + 10, y)]}
            points = samples.get(type(shape), rectangle(x + 3, y - 4, x + 16, y + 4))
            canvas.add(ink(shape, points), points)
            canvas.label(text, (x + 17, y), "e")
            x += width
        y += 13
