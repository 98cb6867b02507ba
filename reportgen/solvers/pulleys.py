"""What all belt drives share: room for the pulleys, and the drawing of the drive."""

import math
from dataclasses import dataclass

from reportgen.calc import Cell, Term, holds, in_context
from reportgen.calc.figures import Area, Dimension, Dots, Label, Line, Point, Shape, arc, polar
from reportgen.errors import InputError


def require_clearance(distance: Term, first: Term, second: Term, key: str) -> None:
    if not holds(distance > (first + second) / 2):
        least = (first.to(distance.unit) + second.to(distance.unit)) / 2
        raise InputError(
            f"The pulleys overlap at a centre distance of {distance.value:.5g} {distance.unit}.",
            f"Give more than {least:.5g} {distance.unit}, or smaller pulleys.",
            key=key,
        )


@dataclass(frozen=True)
class Drive:
    """An open drive with the small pulley at the origin and the tight side on top."""

    small_radius: float
    large_radius: float
    distance: float
    small_drives: bool

    @classmethod
    def to_scale(cls, small: Term, large: Term, distance: Term, small_drives: bool) -> "Drive":
        return cls(small.to("mm") / 2, large.to("mm") / 2, distance.to("mm"), small_drives)

    @classmethod
    def schematic(cls, small_drives: bool) -> "Drive":
        """Fixed proportions, from which no answer can be measured."""
        return cls(55, 105, 370, small_drives)

    @property
    def _contact(self) -> float:
        """The direction from either centre to where the upper span touches its pulley."""
        return math.pi / 2 + math.asin((self.large_radius - self.small_radius) / self.distance)

    @property
    def belt(self) -> list[Point]:
        """All of it but the upper span."""
        return [
            *arc((0, 0), self.small_radius, self._contact, math.tau - self._contact),
            *arc((self.distance, 0), self.large_radius, -self._contact, self._contact),
        ]

    def span(self, upper: bool) -> tuple[Point, Point, Point]:
        """A straight span: its end on the small pulley, its middle, its end on the large one."""
        angle = self._contact if upper else -self._contact
        start = polar((0, 0), self.small_radius, angle)
        end = polar((self.distance, 0), self.large_radius, angle)
        return start, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), end

    def shapes(self, small: Cell, large: Cell, distance: Cell) -> list[Shape]:
        gap = 0.055 * (self.distance + self.small_radius + self.large_radius)
        belt = self.belt
        left, right = -self.small_radius - gap / 2, self.distance + self.large_radius + gap / 2
        return [
            *self._pulley(0, self.small_radius, small, gap, self.small_drives),
            *self._pulley(self.distance, self.large_radius, large, gap, not self.small_drives),
            Line([*belt, belt[0]], "thick", "blue"),
            Line([(left, 0), (right, 0)], "centre"),
            Dimension((0, 0), (self.distance, 0), -self.large_radius - 1.2 * gap, distance),
            Label(
                self._beside(upper=True),
                in_context("belt", "tight side"),
                "nw" if self._is_close else "s",
                "blue",
            ),
            Label(
                self._beside(upper=False),
                in_context("belt", "slack side"),
                "sw" if self._is_close else "n",
                "blue",
            ),
        ]

    @property
    def _is_close(self) -> bool:
        """Whether there is no room for words between the pulleys."""
        radii = self.small_radius + self.large_radius
        return self.distance - radii < 0.3 * (self.distance + radii) or self._contact > 1.9

    def _beside(self, upper: bool) -> Point:
        """Where to name a span: over the free stretch between the pulleys, if there is one."""
        (x1, y1), _middle, (x2, y2) = self.span(upper)
        if self._is_close:  # then outside the belt, clear of its middle point
            return x1 + 0.72 * (x2 - x1), y1 + 0.72 * (y2 - y1) + (
                0.06 if upper else -0.06
            ) * self.large_radius
        x = (self.small_radius + self.distance - self.large_radius) / 2
        return x, y1 + (y2 - y1) * (0.75 * x - x1) / (x2 - x1)

    def _pulley(self, x: float, radius: float, text: Cell, gap: float, drives: bool) -> list[Shape]:
        sense = 1 if self.small_drives else -1  # the driver pulls the tight side toward itself
        turning = arc((x, 0), 0.62 * radius, math.pi / 2 - sense, math.pi / 2 + sense)
        role = in_context("pulley", "driver") if drives else in_context("pulley", "driven")
        offset = (radius + gap) * (-1 if x else 1)
        return [
            Area(arc((x, 0), radius), "grey", "thin"),
            Line([(x, -radius), (x, radius + 0.3 * gap)], "centre"),
            Dots([(x, 0)], hollow=True),
            Line(turning, "solid", "red", arrow=True),
            Dimension((x, -radius), (x, radius), offset, text),
            Label((x, radius + 0.8 * gap), role, "nw" if self._is_close and not x else "n", "grey"),
        ]
