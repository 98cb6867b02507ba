"""The little SVG that formulas and figures need. Lengths are in points, y downward."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from reportgen.calc.figures import Point
from reportgen.render.fonts import UNITS_PER_EM
from reportgen.render.maths.typesetter import Bar, Layout, Letters, Stretched


class Graphic(NamedTuple):
    data: bytes
    width: float
    height: float
    media_type: str = "image/svg+xml"
    drawn: bool = True  # False for a user's own image, which is never trusted as markup


class Bounds(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[Point], margin: float = 0) -> "Bounds":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.bottom)]

    def overlap(self, other: "Bounds") -> float:
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.bottom, other.bottom) - max(self.top, other.top)
        return max(width, 0) * max(height, 0)


def graphic(elements: Iterable[str], bounds: Bounds, widest: float) -> Graphic:
    """The elements as a picture, shrunk if it is wider than `widest`."""
    width, height = bounds.right - bounds.left, bounds.bottom - bounds.top
    scale = min(1, widest / width)
    markup = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale:.2f}pt" '
        f'height="{height * scale:.2f}pt" '
        f'viewBox="{bounds.left:.2f} {bounds.top:.2f} {width:.2f} {height:.2f}">'
        f"{''.join(elements)}</svg>"
    )
    return Graphic(markup.encode(), round(width * scale, 2), round(height * scale, 2))


def path(strokes: Iterable[Sequence[Point]], attributes: str, closed: bool = False) -> str:
    data = "".join(
        "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in stroke) + ("Z" if closed else "")
        for stroke in strokes
    )
    return f'<path d="{data}" {attributes}/>' if data else ""


def lettering(layout: Layout, origin: Point, em: float) -> str:
    """A layout with the left end of its baseline at `origin`."""
    elements = []
    for dx, dy, mark in layout.marks:
        x, y = origin[0] + dx * em, origin[1] - dy * em
        match mark:
            case Letters(text, face, size):
                style = ' font-style="italic"' if face.italic else ""
                elements.append(
                    f'<text x="{x:.2f}" y="{y:.2f}" font-family="{face.family}" '
                    f'font-size="{size * em:.2f}"{style}>{escape(text)}</text>'
                )
            case Bar(width, thickness):
                elements.append(
                    f'<rect x="{x:.2f}" y="{y - thickness * em / 2:.2f}" '
                    f'width="{width * em:.2f}" height="{thickness * em:.2f}"/>'
                )
            case Stretched(outline, size, stretch):
                scale = size * em / UNITS_PER_EM
                matrix = f"{scale:.5f} 0 0 {-scale * stretch:.5f} {x:.2f} {y:.2f}"
                elements.append(f'<path transform="matrix({matrix})" d="{outline.path}"/>')
    return "".join(elements)
